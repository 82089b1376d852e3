"""Every reading of a word. `lookup`, `lemma`, the tagger and the exports all ask here."""

from collections.abc import Sequence
from dataclasses import replace

from ..grammar.lexeme import NOUN, is_nominal
from ..grammar.spelling import VOWELS
from ..store import View
from .analyses import ESTABLISHED_ORIGINS, Analysis, Capitals, Expect, Origin
from .origins import entered
from .spellings import (
    LONGEST_GUESS,
    Spelling,
    key_of,
    normalised,
    other_spellings,
    rival_spellings,
)
from .tags import tags_of
from .weighing import weighed

_SETTLED = ESTABLISHED_ORIGINS | {Origin.REJECTED}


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
    key = key_of(word)
    found = known_readings(view, word, key)
    if len(key) <= LONGEST_GUESS and (expect or not _is_explained(word, found, capitals)):
        from .guessers.guessing import with_guesses  # most words are listed

        found = with_guesses(view, word, key, found, capitals, expect, by_ending)
    if word[:2].isupper() and not any(word.startswith(a.lexeme.lemma) for a in found):
        found = [_recased(analysis, word) for analysis in found]
    return found if len(found) < 2 else weighed(view, word, found, capitals, expect)


def known_readings(view: View, word: str, key: str) -> list[Analysis]:
    """Return the readings that the closed classes and the entries give any spelling of a word."""
    found = entered(view, key)
    for spelling in rival_spellings(word, key):
        found += _respelled(view, spelling, found)
    if len(key) <= LONGEST_GUESS and not any(a.origin in _SETTLED for a in found):
        for spelling in other_spellings(word, key):
            if respelled := _respelled(view, spelling, ()):
                keys = {analysis.lexeme.key for analysis in respelled}
                return respelled + [a for a in found if a.lexeme.key not in keys]
    return found


def _respelled(view: View, spelling: Spelling, literal: Sequence[Analysis]) -> list[Analysis]:
    """Return the established readings of a spelling that the word as it is typed lacks."""
    return [
        analysis._replace(spelling=spelling.usual)
        for analysis in entered(view, spelling.form)
        if analysis.origin in ESTABLISHED_ORIGINS
        and all(other.lexeme.key != analysis.lexeme.key for other in literal)
        and (not spelling.feature or _has_feature(analysis, spelling.feature))
    ]


def _has_feature(analysis: Analysis, feature: str) -> bool:
    if is_nominal(analysis.lexeme) or analysis.origin is Origin.CLOSED:
        return False
    senses = tags_of(analysis).values()
    return any(feature in features for sense in senses for features in sense.features)


def _is_explained(word: str, found: Sequence[Analysis], capitals: Capitals) -> bool:
    """Tell whether a settled reading suits the word's letter case, so that none is guessed."""
    for lexeme, _, origin, *_ in found:
        if origin in (Origin.CLOSED, Origin.REJECTED):
            return True
        if origin in ESTABLISHED_ORIGINS and (
            is_nominal(lexeme) != word.islower()
            or (is_nominal(lexeme) and capitals is Capitals.UNRELIABLE)
        ):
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
    return analysis._replace(lexeme=replace(lexeme, lemma=start))
