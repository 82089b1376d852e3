"""What strong evidence adds to the seed: a plural, a gender, or a noun beside a name.

Nothing is removed here; that takes a person, and `review`.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ...grammar import inflection
from ...grammar.context.cues import CUES
from ...grammar.inflection.plural_use import without_open_plural
from ...grammar.lexeme import NAME, NOUN, Lexeme
from ..entries import Thresholds
from ..evidence import Evidence
from ..survey import Survey
from .conclusions import MOST_CONFIDENT, conclude
from .contradictions import has_misfits
from .missing_plurals import LEAST_SEEN, nouns_of_plural, with_missing_plurals
from .number_usage import cue_count
from .proposals import propose
from .verdicts import Verdict, judge

_SURE = 0.9  # the model only confirms what many articles have shown
_OF_PLURAL = 0.99  # about the share that is right when known plurals are hidden
_LEAST_INDEFINITE = 5
_INDEFINITE_SHARE = 0.1  # of the occurrences; names have a few: ein Europa der Regionen
_INDEFINITE = frozenset(n for n, cue in enumerate(CUES) if "ein" in (cue.determiner or ""))


@dataclass(frozen=True, slots=True)
class Amendment:
    """A lexeme as the text has it. It replaces the seed's of the same key, or else joins them."""

    lexeme: Lexeme
    confidence: float


def lemmas_to_check(survey: Survey, words: Iterable[str]) -> set[str]:
    """Return the listed lemmas of which these word types may show something new."""
    found: set[str] = set()
    for word in words:
        evidence = survey.knowledge.evidence.get(word)  # not cached, as there may be millions
        if evidence is None or evidence.cf < LEAST_SEEN:
            continue
        found.update(noun.lemma for noun in nouns_of_plural(survey, word, evidence))
        for lexeme in survey.listed(word):
            if lexeme.lemma.lower() == word and _may_be_another(survey, lexeme, evidence):
                found.add(lexeme.lemma)
    return found


def amendments(survey: Survey, lemmas: Iterable[str]) -> dict[str, list[Amendment]]:
    """Return each lemma's amendments. The survey must show the seed without any."""
    found: dict[str, list[Amendment]] = {lemma: [] for lemma in lemmas}
    listed = [
        lexeme
        for lemma in found
        if not survey.knowledge.decisions.on(lemma)
        for lexeme in survey.listed(lemma.lower())
        if lexeme.lemma == lemma
    ]
    for each in *_plurals(survey, listed), *_further_nouns(survey, listed):
        found[each.lexeme.lemma].append(each)
    return found


def _may_be_another(survey: Survey, lexeme: Lexeme, evidence: Evidence) -> bool:
    """Tell whether a lemma's articles suggest a noun beside this name, or another gender."""
    if lexeme.pos == NOUN:
        return bool(lexeme.gender) and has_misfits(survey, lexeme, evidence)
    indefinite = cue_count(evidence, _INDEFINITE) - evidence.before_capital
    return indefinite >= max(_LEAST_INDEFINITE, _INDEFINITE_SHARE * evidence.cf) and all(
        other.pos == NAME for other in survey.listed(lexeme.lemma.lower())
    )


def _plurals(survey: Survey, nouns: list[Lexeme]) -> Iterator[Amendment]:
    for noun in nouns:
        if noun.gender and (completed := with_missing_plurals(survey, noun)) != noun:
            yield Amendment(completed, _OF_PLURAL)


def _further_nouns(survey: Survey, listed: list[Lexeme]) -> Iterator[Amendment]:
    """Yield the nouns that the model finds, beyond doubt, under a listed noun's or name's lemma."""
    suspects = {
        word: lexeme
        for lexeme in listed
        if (evidence := survey.counted(word := lexeme.lemma.lower()))
        and _may_be_another(survey, lexeme, evidence)
    }
    keys = {lexeme.key for lexeme in listed}
    for verdict in judge(survey, [propose(survey, word) for word in suspects]):
        beside, conclusion = suspects[verdict.word], conclude(survey, verdict)
        if not conclusion or not conclusion.lexeme.gender or conclusion.lexeme.key in keys:
            continue
        noun = conclusion.lexeme._replace(frequency=beside.frequency)
        confidence = min(_share_of_best(verdict), MOST_CONFIDENT)
        if noun.lemma == beside.lemma and confidence >= _SURE:
            if conclusion.confidence < Thresholds().min_confidence:  # the doubt is about its plural
                opened = without_open_plural(noun._replace(plural_open=True))
                noun = opened._replace(plural_open=True)
            elif (plurals := inflection.plurals(noun)) and not any(
                survey.counted(plural.lower()) for plural in plurals
            ):
                noun = noun._replace(plural_open=True)
            yield Amendment(noun, confidence)


def _share_of_best(verdict: Verdict) -> float:
    """Return the probability of the likeliest lemma and gender, whatever its class."""
    sums = [sum(each.probability for each in group) for group in verdict.by_noun()]
    return (1 - verdict.name - verdict.other) * sums[0] / sum(sums)
