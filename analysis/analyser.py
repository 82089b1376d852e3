"""Every reading of a word. `lookup`, `lemma`, the tagger and the exports all ask here."""

from collections.abc import Callable, Sequence
from functools import cache
from operator import attrgetter
from typing import NamedTuple

from ..grammar.lexeme import NOUN, is_nominal
from ..grammar.spelling import VOWELS
from ..store import View
from .analyses import (
    ESTABLISHED_ORIGINS,
    Analysis,
    Capitals,
    Expect,
    Origin,
    Question,
    is_established,
)
from .origins import entered
from .spellings import (
    FUNCTION_WORD,
    LONGEST_GUESS,
    SAME_CAPITALS,
    Spelling,
    clipped_spellings,
    key_of,
    normalised,
    other_spellings,
    rival_spellings,
)
from .tags import tags_of
from .weighing import weighed

_SETTLED = ESTABLISHED_ORIGINS | {Origin.REJECTED}
_FINAL = frozenset({Origin.CLOSED, Origin.REJECTED})
_ORIGIN = attrgetter("origin")
_SHORT_ACRONYM = 3
_FAR_COMMONER = 16
_OFTEN_CLIPPED, _MOSTLY_CLIPPED = 8, 14  # bits of a verb's frequency


def analyse(
    view: View,
    word: str,
    *,
    capitals: Capitals = Capitals.TELLING,
    expect: Expect | None = None,
    by_ending: bool = True,
) -> list[Analysis]:
    """Return every reading of a word as people type it, likeliest first.

    With `expect`, readings of that kind lead, and are guessed if the lexicon has none. Without
    `by_ending`, the slowest and weakest guesses are left out.
    """
    word = normalised(word)
    found = unweighed(view, word, Question(capitals, expect, by_ending))
    return found if len(found) < 2 else weighed(view, word, found, capitals, expect)


def unweighed(view: View, word: str, question: Question) -> list[Analysis]:
    """Return the readings of a `normalised` word before they are scored and ordered."""
    key = key_of(word)
    found = known_readings(view, word, key)
    if found and len(word) <= _SHORT_ACRONYM and word.isupper():  # PDS is no plural of PD
        found = [
            a for a in found if not (a.lexeme.lemma + "S" == word and a.lexeme.lemma.isupper())
        ]
    is_open = question.expect or not found or not _is_explained(word, found, question.capitals)
    if is_open and len(key) <= LONGEST_GUESS and not key.isdigit():
        modernised, with_guesses = _guessers()
        if modern := modernised(view, word, key, question.lemma_only):
            today = unweighed(view, modern, question._replace(lemma_only=False))
            keys = {analysis.lexeme.key for analysis in today}
            return today + [a for a in found if is_established(a) and a.lexeme.key not in keys]
        found = with_guesses(view, word, key, found, question)
    if word[:2].isupper() and not any(word.startswith(a.lexeme.lemma) for a in found):
        found = [_recased(analysis, word) for analysis in found]
    return found


class _Guessers(NamedTuple):
    modernised: Callable[[View, str, str, bool], str | None]
    with_guesses: Callable[[View, str, str, list[Analysis], Question], list[Analysis]]


@cache
def _guessers() -> _Guessers:
    """Load the guessers, which the lookup of a listed word does without."""
    from .guessers.guessing import with_guesses
    from .guessers.older import modernised

    return _Guessers(modernised, with_guesses)


def known_readings(view: View, word: str, key: str) -> list[Analysis]:
    """Return the readings that the closed classes and the entries give any spelling of a word."""
    found = entered(view, key)
    if key.isdigit():
        return found
    for spelling in rival_spellings(word, key):
        found += _respelled(view, word, spelling, found)
    if found and not _SETTLED.isdisjoint(map(_ORIGIN, found)):
        if word.islower() and all(_is_seldom_typed_so(a) for a in found if a.origin in _SETTLED):
            for spelling in clipped_spellings(key):  # solls is seldom Soll, and sehn seldom sehnen
                clipped = _respelled(view, word, spelling, found)
                found += [a for a in clipped if a.lexeme.frequency >= _MOSTLY_CLIPPED]
        return found
    for spelling in other_spellings(word, key) if len(key) <= LONGEST_GUESS else ():
        if respelled := _respelled(view, word, spelling, ()):
            keys = {analysis.lexeme.key for analysis in respelled}
            return respelled + [a for a in found if a.lexeme.key not in keys]
    return found


def _is_seldom_typed_so(analysis: Analysis) -> bool:
    """Tell whether a reading of a word in lower case is a noun, or an imperative in -n."""
    lexeme, form = analysis.lexeme, analysis.form
    return is_nominal(lexeme) or (form[-1] == "n" and lexeme.lemma == form + "en")


def _respelled(
    view: View, word: str, spelling: Spelling, literal: Sequence[Analysis]
) -> list[Analysis]:
    """Return the established readings of a spelling that the word as it is typed lacks."""
    if not (found := entered(view, spelling.form)):
        return []
    if spelling.feature == SAME_CAPITALS:
        found = [a for a in found if word.startswith(a.lexeme.lemma)]
    elif spelling.feature:
        # With a capital it is rather a name, unless the verb is one that people often clip.
        least = _OFTEN_CLIPPED if word.istitle() else 0
        found = [a for a in found if a.lexeme.frequency >= least or a.origin is Origin.CLOSED]
        found = [a for a in found if _has_feature(a, spelling.feature)]
        if found and spelling.form == word.lower() + "e" and _is_word_of_its_own(view, word):
            return []
    return [
        analysis._replace(spelling=spelling.usual)
        for analysis in found
        if analysis.origin in ESTABLISHED_ORIGINS
        and all(other.lexeme.key != analysis.lexeme.key for other in literal)
    ]


def _is_word_of_its_own(view: View, word: str) -> bool:
    """Tell whether the text has a word far more often than with a further -e: zuteil."""
    typed = view.evidence.get(word.lower())
    if not typed or typed.tf < _FAR_COMMONER:
        return False
    other = view.evidence.get(word.lower() + "e")
    return typed.tf > _FAR_COMMONER * (other.tf if other else 0)


def _has_feature(analysis: Analysis, feature: str) -> bool:
    if is_nominal(analysis.lexeme) or analysis.origin is Origin.CLOSED:
        return analysis.origin is Origin.CLOSED and feature == FUNCTION_WORD
    senses = tags_of(analysis).values()
    return any(feature in features for sense in senses for features in sense.features)


def _is_explained(word: str, found: Sequence[Analysis], capitals: Capitals) -> bool:
    """Tell whether a settled reading suits the word's letter case, so that none is guessed."""
    is_lower = word.islower()
    for analysis in found:
        if analysis.origin in _FINAL:
            return True
        if analysis.origin in ESTABLISHED_ORIGINS:
            if not is_nominal(analysis.lexeme):
                if is_lower:
                    return True
            elif not is_lower or capitals is Capitals.UNRELIABLE:
                return True
    return False


def _recased(analysis: Analysis, word: str) -> Analysis:
    """Give an acronym the capitals that the word has: LKWs is LKW, also if only Lkw is listed."""
    lexeme = analysis.lexeme
    start = word[: len(lexeme.lemma)]
    if lexeme.pos != NOUN or start == lexeme.lemma or start != lexeme.lemma.upper():
        return analysis
    if any(letter in VOWELS for letter in start.lower()):
        return analysis
    return analysis._replace(lexeme=lexeme._replace(lemma=start))
