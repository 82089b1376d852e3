"""Every reading of a word: from the entries, else from its evidence, else from its spelling."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from ..grammar import inflection
from ..grammar.cells import Cell
from ..grammar.lexeme import NOUN, Lexeme
from ..grammar.spelling import modern_spellings
from ..learner.entries import Entry, Status
from ..store import View
from .observed import observed_forms, seed_entry
from .records import Record, entry_record, paradigm_record

LONGEST_GUESS = 200  # letters; far beyond any real word, and it bounds the search for parts
_WORD = re.compile(r"(?=.*[^\W\d_])[^\W_]+(?:-[^\W_]+)*")
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u2060\ufeff"))
_UNSETTLED = (Status.CANDIDATE, Status.REJECTED)


@dataclass(frozen=True, slots=True)
class Reading:
    entry: Entry
    cells: tuple[Cell, ...]  # those that hold the word
    reason: str = ""  # for a guess


def normalised(word: str) -> str:
    """Undo what pasting does to a word: decomposed umlauts, ligatures, soft hyphens."""
    return unicodedata.normalize("NFKC", word).translate(_INVISIBLE).strip()


def look_up(view: View, word: str) -> list[Reading]:
    """Return the readings of a word in any letter case, best first."""
    word = normalised(word)
    stored = _stored(view, word)
    if _settled(stored):
        return stored
    for spelling in modern_spellings(word.lower()):
        if _settled(respelled := _stored(view, spelling)):
            return respelled
    if stored:
        return stored
    evidence = view.evidence(word.lower())
    if evidence is None:
        return _guessed(view, word)
    return _weighed(view, word) if evidence.cf else []


def lookup_record(word: str, readings: Sequence[Reading]) -> Record:
    return {"word": word, "entries": [reading_record(reading) for reading in readings]}


def reading_record(reading: Reading) -> Record:
    record = entry_record(reading.entry)
    record["cells"] = [cell._asdict() for cell in reading.cells]
    record["paradigm"] = paradigm_record(reading.entry.lexeme)
    if reading.reason:
        record["reason"] = reading.reason
    return record


def _settled(readings: Sequence[Reading]) -> bool:
    return any(reading.entry.status not in _UNSETTLED for reading in readings)


def _reading(entry: Entry, word: str, reason: str = "") -> Reading:
    spellings = (word, *modern_spellings(word.lower()))
    cells = (inflection.readings(entry.lexeme, spelling) for spelling in spellings)
    return Reading(entry, tuple(next(filter(None, cells), ())), reason)


def _stored(view: View, word: str) -> list[Reading]:
    entries = [seed_entry(view, lexeme) for lexeme in view.listed(word.lower())]
    entries += view.derived(word.lower())
    return [_reading(entry, word) for entry in sorted(entries, key=lambda e: _rank(e, word))]


def _rank(entry: Entry, word: str) -> tuple[bool, bool, float, bool]:
    lexeme = entry.lexeme
    # Only the lemma's own count tells Tür from Türe: both have Türen.
    frequency = entry.observed.get(lexeme.lemma, 0) + 2**lexeme.frequency
    return (
        entry.status in _UNSETTLED,
        word not in inflection.forms(lexeme),
        -frequency * entry.confidence,
        lexeme.pos != NOUN,
    )


def _weighed(view: View, word: str) -> list[Reading]:
    """The store holds no candidates for rare words, so the learner weighs them on request."""
    from ..learner.weighing import weigh  # loads numpy

    best = next(iter(weigh(view, word.lower())), None)
    if best is None or best.lexeme is None:
        return []
    observed = observed_forms(view, best.lexeme)
    return [_reading(Entry(best.lexeme, Status.CANDIDATE, best.probability, observed), word)]


def _guessed(view: View, word: str) -> list[Reading]:
    if len(word) > LONGEST_GUESS or not _WORD.fullmatch(word):
        return []
    from ..grammar.guessing import guess

    @cache
    def known(part: str) -> Sequence[Lexeme]:
        """Learned nouns are heads too, and so is Strasse in Dorfstrasse."""
        for spelling in (part, *modern_spellings(part)):
            learned = (e.lexeme for e in view.derived(spelling) if e.status not in _UNSETTLED)
            if lexemes := [*view.listed(spelling), *learned]:
                return lexemes
        return ()

    spelled = word.title() if word.isupper() else word
    return [
        _reading(Entry(found.lexeme, Status.GUESS, found.confidence), word, found.reason)
        for found in guess(spelled, known, view.ending_rules)
    ]
