"""The scores of a word's readings.

Nouns and names compete among themselves, and so do the other words. The word's letter case, and
the case that the text has written it in, then divide the score between the two sides.
"""

from collections import defaultdict
from collections.abc import Sequence
from operator import attrgetter

from ..grammar.lexeme import ADJECTIVE, NOUN, Lexeme, is_nominal
from ..grammar.words import closed_classes
from ..learner.evidence import Evidence
from ..store import View
from .analyses import SURE, Analysis, Capitals, Expect, Origin, is_established
from .observed import OFTEN_CAPITALISED
from .priors import name_prior, noun_prior, word_prior
from .spellings import key_of

_UNESTABLISHED = 1e-3  # the share that is left to candidates and guesses beside an entry
_NOUN_IN_LOWER_CASE = 1 / 32  # how often someone types a noun so
_GUESS_IN_LOWER_CASE = 0.85  # a noun's head then beats an adjective's suffix: holztisch
_WORD_WITH_CAPITAL = 1 / 32  # and any other word with a capital
_UNEXPECTED = 1e-3
_PRIOR_COUNT = 2.0  # how many occurrences in the text outweigh the seed's frequencies
_FUNCTION_WORD = 2.0**14  # the count of one, against a noun: Dank is the noun, and Aber is not
_FROM_NOUNS = ("APPR", "PTKVZ")  # tags of rare words like kraft and teil
_FROM_NOUN = 2.0**4
_SCORE = attrgetter("score")


def weighed(
    view: View, word: str, found: Sequence[Analysis], capitals: Capitals, expect: Expect | None
) -> list[Analysis]:
    """Return the readings with scores that sum to 1, likeliest first and rejected ones last."""
    standing = [a for a in found if a.origin is not Origin.REJECTED]
    nominal = [a for a in standing if is_nominal(a.lexeme)]
    others = [a for a in standing if not is_nominal(a.lexeme)]
    noun_weights = _ranked(nominal, _nominal_weights(view, word, nominal))
    word_weights = _ranked(others, [word_prior(view, other) for other in others])
    nouns, words = sum(noun_weights), sum(word_weights)
    if not nominal or not others:
        share = float(bool(nominal))
    elif expect:
        share = 1 - _UNEXPECTED if expect is Expect.NOUN else _UNEXPECTED
    else:
        share = _nominal_share(view, word, capitals, _Side(nominal, nouns), _Side(others, words))
    scores = [share * weight / nouns for weight in noun_weights]
    scores += [(1 - share) * weight / words for weight in word_weights]
    scored = [Analysis(*a[:-1], s) for a, s in zip(nominal + others, scores, strict=True)]
    scored.sort(key=_SCORE, reverse=True)
    return scored + [a._replace(score=0.0) for a in found if a.origin is Origin.REJECTED]


def _nominal_weights(view: View, word: str, nominal: Sequence[Analysis]) -> list[float]:
    rivals = [a for a in nominal if a.lexeme.pos == NOUN and is_established(a)]
    by_cells: defaultdict[Lexeme, float] = defaultdict(float)
    if rivals and (len(nominal) > 1 or rivals[0].lexeme.lemma.lower() != rivals[0].form):
        from .noun_numbers import weighed_numbers  # most lookups need no cues

        for part in weighed_numbers(view, word, rivals, by_cues=len(rivals) > 1):
            by_cells[part.lexeme] += part.share
    return [
        by_cells.get(a.lexeme)
        or (noun_prior if a.lexeme.pos == NOUN else name_prior)(view, word, a)
        for a in nominal
    ]


def _ranked(side: Sequence[Analysis], weights: list[float]) -> list[float]:
    """Return the weights with every established reading above those that are not."""
    least = min((w for a, w in zip(side, weights, strict=True) if is_established(a)), default=0)
    factor = least * _UNESTABLISHED if least else 1
    return [
        max(weight if is_established(analysis) else weight * factor, 1e-12)
        for analysis, weight in zip(side, weights, strict=True)
    ]


class _Side:
    """The nouns and names among the readings, or the others."""

    def __init__(self, analyses: Sequence[Analysis], weight: float) -> None:
        self.analyses = analyses
        self.weight = weight
        self.established = any(map(is_established, analyses))
        self.sure = self.established or any(a.confidence >= SURE for a in analyses)


def _nominal_share(view: View, word: str, capitals: Capitals, nouns: _Side, others: _Side) -> float:
    """Return the chance that a word is a noun or a name."""
    is_acronym = word.isupper() and any(a.lexeme.lemma == word for a in nouns.analyses)
    telling = capitals is Capitals.TELLING and (is_acronym or not word.isupper())
    noun, other = nouns.weight, others.weight
    if others.analyses[0].origin is Origin.CLOSED:
        tag = closed_classes.readings(others.analyses[0].form)[0].stts
        if telling and (word.islower() or tag in OFTEN_CAPITALISED):
            return 1 - _UNEXPECTED if is_acronym else _UNEXPECTED
        other = _FROM_NOUN if tag in _FROM_NOUNS and telling else _FUNCTION_WORD
    if nouns.established != others.established:
        noun, other = (1.0, _UNESTABLISHED) if nouns.established else (_UNESTABLISHED, 1.0)
    elif nouns.analyses[0].origin is Origin.CONVERTED:
        noun = other * _UNESTABLISHED
    if word.islower() and (telling or not nouns.established):
        noun *= _NOUN_IN_LOWER_CASE if nouns.established else _GUESS_IN_LOWER_CASE
    elif telling:
        other *= _WORD_WITH_CAPITAL
    noun, other = _PRIOR_COUNT * noun / (noun + other), _PRIOR_COUNT * other / (noun + other)
    if evidence := view.evidence.get(key_of(word)):
        in_titles = not nouns.established or any(map(_is_declined_adjective, others.analyses))
        as_noun, as_other = _counts(evidence, word, telling, in_titles)
        noun += as_noun * (1 if nouns.sure or not others.established else _UNESTABLISHED)
        other += as_other * (1 if others.sure or not nouns.established else _UNESTABLISHED)
    return noun / (noun + other)


def _is_declined_adjective(analysis: Analysis) -> bool:
    lexeme = analysis.lexeme
    return lexeme.pos == ADJECTIVE and lexeme.lemma != analysis.form and is_established(analysis)


def _counts(evidence: Evidence, word: str, telling: bool, in_titles: bool) -> tuple[float, float]:
    """Return how often the text has the word as a noun or a name, and as any other word."""
    lower = evidence.tf - evidence.cf
    # A capital may be owed to a sentence's start, or to a title: Europäische Union.
    doubtful = min(evidence.cf, evidence.ssf + evidence.before_capital * in_titles)
    inside = evidence.cf - doubtful
    owed = doubtful * (lower + 0.5) / (lower + inside + 1)
    if not telling:
        return evidence.cf - owed, lower + owed
    if word.islower():
        return (evidence.cf - owed) * _NOUN_IN_LOWER_CASE, lower
    return evidence.cf - owed, owed
