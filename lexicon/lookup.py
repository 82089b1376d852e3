"""Every reading of a word: from the entries, else from its evidence, else from its spelling."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

from ..grammar import inflection
from ..grammar.cells import Cell
from ..grammar.lexeme import NOUN, Lexeme
from ..grammar.spelling import capitalised, modern_spellings
from ..learner.entries import Entry, Status
from ..learner.evidence import Evidence
from ..store import View
from .keys import key_of, umlaut_spellings
from .observed import counted, listed_entry, observed_forms, recounted
from .records import Record, entry_record, paradigm_record

if TYPE_CHECKING:
    from ..grammar.guessing import Guess

LONGEST_GUESS = 200  # letters; far beyond any real word, and it bounds the search for parts
_WORD = re.compile(r"(?=.*[^\W\d_])[^\W_]+(?:-[^\W_]+)*")
_LEMMA = re.compile(r"(?=.*[^\W\d_])[^\W_]+(?:[-*'’.&][^\W_]+)*")
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u2060\ufeff"))
_UNSETTLED = (Status.CANDIDATE, Status.REJECTED)
_GENDER_FORM = re.compile(r"([^\W_]+(?:-[^\W_]+)*)\*in(?:nen)?")
_GENDER_FORM_CONFIDENCE = 0.9  # the mark all but settles the class
# A Swiss reading must be this much commoner to lead: Strasse is Straße, but Masse stays Masse.
_SWISS_HANDICAP = 16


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
    key = key_of(word)
    stored = _stored(view, key)
    if key != word.lower():  # LinkedIn is listed, and no gender form
        listed = view.listed(word.lower())
        stored += [listed_entry(view, item) for item in listed if word in inflection.forms(item)]
    if _settled(stored) or any(entry.status is Status.REJECTED for entry in stored):
        return _nouns_by_cues(view, word, _ranked(word, stored, _swiss(view, key, stored)))
    for spelling in modern_spellings(key):
        if _settled(respelled := _stored(view, spelling)):
            return _ranked(word, respelled)
    if stored:
        return _ranked(word, stored)
    if (meant := with_umlauts(view, word)) != word:
        return look_up(view, meant)
    evidence = view.evidence(key)
    if evidence is None:
        return _guessed(view, word)
    return _weighed(view, word, evidence)


def with_umlauts(view: View, word: str) -> str:
    """Return Häuser for Haeuser, if the lexicon has the one and nothing of the other."""
    key = key_of(word)
    spellings = umlaut_spellings(key) if len(key) <= LONGEST_GUESS else []
    if not spellings or _stored(view, key):
        return word
    return next((capitalised(s) for s in spellings if _settled(_stored(view, s))), word)


def lemma_spelling(view: View, word: str) -> str:
    """Spell a lemma that a person typed; one in lower case gets its capitals from the lexicon."""
    word = normalised(word)
    if len(word.encode("utf-8", "replace")) > LONGEST_GUESS or not _LEMMA.fullmatch(word):
        raise ValueError(f"{word[:LONGEST_GUESS]!r} is not a single word")
    if not word.islower():
        return word
    known = (entry.lexeme.lemma for entry in _stored(view, word))
    return next((lemma for lemma in known if lemma.lower() == word), capitalised(word))


def lookup_record(word: str, readings: Sequence[Reading]) -> Record:
    return {"word": word, "entries": [reading_record(reading) for reading in readings]}


def reading_record(reading: Reading) -> Record:
    record = entry_record(reading.entry)
    record["cells"] = [cell._asdict() for cell in reading.cells]
    record["paradigm"] = paradigm_record(reading.entry.lexeme)
    if reading.reason:
        record["reason"] = reading.reason
    return record


def _settled(entries: Sequence[Entry]) -> bool:
    return any(entry.status not in _UNSETTLED for entry in entries)


def _reading(entry: Entry, word: str, reason: str = "") -> Reading:
    key = key_of(word)
    forms = {key_of(form): form for form in inflection.forms(entry.lexeme)}
    form = next(filter(None, map(forms.get, (key, *modern_spellings(key)))), word)
    return Reading(entry, tuple(inflection.readings(entry.lexeme, form)), reason)


def _stored(view: View, key: str) -> list[Entry]:
    listed = [listed_entry(view, lexeme) for lexeme in view.listed(key)]
    rejected = [counted(view, d.entry) for d in view.decided(key) if d.status is Status.REJECTED]
    return listed + rejected + [recounted(view, entry) for entry in view.derived(key)]


def _swiss(view: View, key: str, literal: Sequence[Entry]) -> list[Entry]:
    """Return the further entries that a word stands for where ß is written ss."""
    if "ß" in key:
        return []
    spellings = (s for s in modern_spellings(key) if s.replace("ß", "ss") == key)
    found = {e.lexeme.key: e for spelling in spellings for e in _stored(view, spelling)}
    known = {entry.lexeme.key for entry in literal}
    return [e for e in found.values() if e.lexeme.key not in known and _settled([e])]


def _ranked(word: str, literal: Sequence[Entry], swiss: Sequence[Entry] = ()) -> list[Reading]:
    ranks = [(_rank(entry, word, 1), entry) for entry in literal]
    ranks += [(_rank(entry, word, _SWISS_HANDICAP), entry) for entry in swiss]
    return [_reading(entry, word) for _, entry in sorted(ranks, key=lambda item: item[0])]


def _rank(entry: Entry, word: str, handicap: int) -> tuple[bool, bool, float, bool]:
    lexeme = entry.lexeme
    # Only the lemma's own count tells Tür from Türe: both have Türen.
    frequency = entry.observed.get(lexeme.lemma, 0) + 2**lexeme.frequency
    spellings = {form.replace("ß", "ss") for form in inflection.forms(lexeme)}
    return (
        entry.status in _UNSETTLED,
        word.replace("ß", "ss") not in spellings,
        -frequency * entry.confidence / handicap,
        lexeme.pos != NOUN,
    )


def _nouns_by_cues(view: View, word: str, readings: list[Reading]) -> list[Reading]:
    """Order rival nouns as `lemma` does: Marken is Marke, however common Mark is."""
    rivals = [
        reading
        for reading in readings
        if reading.entry.lexeme.pos == NOUN
        and _settled([reading.entry])
        and capitalised(word) in inflection.forms(reading.entry.lexeme)
    ]
    if len(rivals) < 2:
        return readings
    from .noun_readings import noun_readings  # most words have no rivals

    shares: defaultdict[object, float] = defaultdict(float)
    for part in noun_readings(view, capitalised(word)).readings:
        shares[part.lexeme.key] += part.share
    ordered = iter(sorted(rivals, key=lambda reading: -shares[reading.entry.lexeme.key]))
    return [next(ordered) if reading in rivals else reading for reading in readings]


def _weighed(view: View, word: str, evidence: Evidence) -> list[Reading]:
    """The store holds no candidates for rare words, and the learner is too slow to load."""
    if len(word) > LONGEST_GUESS or not evidence.cf:
        return []
    from .rare_words import candidates

    spelled = word if "*" in key_of(word) else evidence.spelling(key_of(word))
    found = candidates(spelled, evidence, _guesses(view, spelled))
    return [
        _reading(
            Entry(x.lexeme, Status.CANDIDATE, x.confidence, observed_forms(view, x.lexeme)),
            word,
            x.reason,
        )
        for x in found
        if not view.decisions_on(x.lexeme.lemma)
    ]


def _guessed(view: View, word: str) -> list[Reading]:
    return [
        _reading(Entry(found.lexeme, Status.GUESS, found.confidence), word, found.reason)
        for found in _guesses(view, word)
    ]


def _guesses(view: View, word: str) -> list["Guess"]:
    from ..grammar.guessing import Guess, guess

    if len(word) > LONGEST_GUESS:
        return []
    if marked := _GENDER_FORM.fullmatch(key_of(word)):
        lexeme = Lexeme(capitalised(word[: marked.end(1)]) + "*in", NOUN, ("f18",))
        return [Guess(lexeme, _GENDER_FORM_CONFIDENCE, "gender form")]
    if not _WORD.fullmatch(word):
        return []

    @cache
    def known(part: str) -> Sequence[Lexeme]:
        """Learned nouns are heads too, and so is Strasse in Dorfstrasse."""
        for spelling in (part, *modern_spellings(part)):
            if any(found.status is Status.TAUGHT for found in view.decided(spelling)):
                return view.listed(spelling)
            learned = (e.lexeme for e in view.derived(spelling) if e.status not in _UNSETTLED)
            if lexemes := [*view.listed(spelling), *learned]:
                return lexemes
        return ()

    spelled = word.title() if word.isupper() else word
    return [
        found
        for found in guess(spelled, known, view.ending_rules)
        if not view.decisions_on(found.lexeme.lemma)
    ]
