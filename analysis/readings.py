"""Every reading of a word: from the entries, else from its evidence, else from its spelling."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from ..grammar import inflection
from ..grammar.inflection.cells import AnyCell
from ..grammar.lexeme import ADJECTIVE, CLOSED_CLASS, NOUN, VERB, Lexeme, is_closed, is_nominal
from ..grammar.spelling import capitalised, modern_spellings
from ..learner.entries import ESTABLISHED, Entry, Status
from ..store import View
from .observed import counted, listed_entry, recounted
from .spellings import key_of, umlaut_spellings

LONGEST_GUESS = 200  # letters; far beyond any real word, and it bounds the search for parts
_LONGEST_CLOSED = 20  # letters; a longer word is spared the loading of those tables
_LEMMA = re.compile(r"(?=.*[^\W\d_])[^\W_]+(?:[-*'’.&][^\W_]+)*")
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u2060\ufeff"))
_UNSETTLED = (Status.CANDIDATE, Status.REJECTED)
_FAR_COMMONER = 5  # bits of frequency
_LIKELY = 0.5  # such a candidate leads the entries that are written in the other case
# A Swiss reading must be this much commoner to lead: Strasse is Straße, but Masse stays Masse.
_SWISS_HANDICAP = 16


@dataclass(frozen=True, slots=True)
class Reading:
    entry: Entry
    cells: tuple[AnyCell, ...]  # those that hold the word
    reason: str = ""  # for a guess
    tags: tuple[tuple[str, str], ...] = ()  # STTS and features, for a word of a closed class


def normalised(word: str) -> str:
    """Return the word without what pasting leaves: decomposed umlauts, ligatures, soft hyphens."""
    return unicodedata.normalize("NFKC", word).translate(_INVISIBLE).strip()


def look_up(view: View, word: str) -> list[Reading]:
    """Return the readings of a word in any letter case, best first.

    Its letter case tells whether nouns and names lead, or the other parts of speech.
    """
    word = normalised(word)
    readings, closed = _entered(view, word), _closed(view, word)
    if not readings and not closed:
        meant = with_umlauts(view, word)
        return _unlisted(view, word) if meant == word else look_up(view, meant)
    if not word.islower() and not closed and not any(is_nominal(r.entry.lexeme) for r in readings):
        readings += _unlisted(view, word, nouns_only=True)  # the verb may hide an unlisted noun
    nouns_lead = not word.islower() or (not closed and _is_mostly_noun(readings))
    return sorted(closed + readings, key=lambda reading: _group(reading.entry, nouns_lead))


def _is_mostly_noun(readings: Sequence[Reading]) -> bool:
    """Tell whether a noun is far commoner than the verbs and adjectives among the readings.

    Then it leads even in lower case: haus means Haus, and not the imperative of hausen.
    """
    lexemes = [reading.entry.lexeme for reading in readings]
    noun = max((lexeme.frequency for lexeme in lexemes if lexeme.pos == NOUN), default=0)
    others = [lexeme.frequency for lexeme in lexemes if not is_nominal(lexeme)]
    return noun - max(others, default=0) >= _FAR_COMMONER


def _entered(view: View, word: str) -> list[Reading]:
    """Return the readings of the stored entries, best first.

    If the word as written has only candidates or no entry, its modern spellings are tried.
    """
    key = key_of(word)
    stored = _stored(view, key)
    if key != word.lower():  # LinkedIn is listed, and no gender form
        listed = view.listed.with_form(word.lower())
        stored += [listed_entry(view, item) for item in listed if word in inflection.forms(item)]
    if _settled(stored) or any(entry.status is Status.REJECTED for entry in stored):
        return _nouns_by_cues(view, word, _ranked(word, stored, _swiss(view, key, stored)))
    for spelling in modern_spellings(key):
        if _settled(respelled := _stored(view, spelling)):
            return _ranked(word, respelled)
    return _ranked(word, stored)


def _group(entry: Entry, nouns_lead: bool) -> tuple[bool, bool]:
    """Return a sort key that puts doubtful entries last, after those in the other letter case."""
    unsure = entry.status not in ESTABLISHED and entry.confidence < _LIKELY
    return unsure or entry.status is Status.GUESS, is_nominal(entry.lexeme) != nouns_lead


def with_umlauts(view: View, word: str) -> str:
    """Return the word with its umlauts (Häuser for Haeuser) if only that spelling is known."""
    key = key_of(word)
    spellings = umlaut_spellings(key) if len(key) <= LONGEST_GUESS else []
    if not spellings or _stored(view, key):
        return word
    for spelling in spellings:
        if _settled(_stored(view, spelling)) or _closed(view, spelling):
            return spelling if word.islower() else capitalised(spelling)
    return word


def lemma_spelling(view: View, word: str, pos: str | None = None) -> str:
    """Spell a lemma that a person typed: a verb or an adjective in lower case, a noun not.

    Without `pos`, a word in lower case gets the letter case of its likeliest reading.
    """
    word = normalised(word)
    if len(word.encode("utf-8", "replace")) > LONGEST_GUESS or not _LEMMA.fullmatch(word):
        raise ValueError(f"{word[:LONGEST_GUESS]!r} is not a single word")
    if pos in (VERB, ADJECTIVE):
        return word.lower()
    if not word.islower():
        return word
    found = [r.entry.lexeme for r in look_up(view, word) if not is_closed(r.entry.lexeme)]
    found = [lexeme for lexeme in found if pos is None or is_nominal(lexeme)]
    exact = (e.lexeme for e in _stored(view, word) if e.status is not Status.CANDIDATE)
    if pos is None and any(lexeme.lemma == word for lexeme in exact):
        return word  # even a rejected one, which ranks last
    own = (lexeme.lemma for lexeme in found if lexeme.lemma.lower() == word)
    return next(own, word if found and not is_nominal(found[0]) else capitalised(word))


def _settled(entries: Sequence[Entry]) -> bool:
    """Tell whether any of the entries is neither a candidate nor rejected."""
    return any(entry.status not in _UNSETTLED for entry in entries)


def _reading(entry: Entry, word: str, reason: str = "") -> Reading:
    key = key_of(word)
    forms = {key_of(form): form for form in inflection.forms(entry.lexeme)}
    form = next(filter(None, map(forms.get, (key, *modern_spellings(key)))), word)
    return Reading(entry, tuple(inflection.readings(entry.lexeme, form)), reason)


def _stored(view: View, key: str) -> list[Entry]:
    listed = [listed_entry(view, lexeme) for lexeme in view.listed.with_form(key)]
    rejected = [
        counted(view, d.entry) for d in view.decisions.with_form(key) if d.status is Status.REJECTED
    ]
    return listed + rejected + [recounted(view, entry) for entry in view.entries.with_form(key)]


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
    """Return a sort key: settled entries first, then by matching spelling, then by frequency."""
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


def _unlisted(view: View, word: str, *, nouns_only: bool = False) -> list[Reading]:
    from .guessers.unlisted import unlisted_entries  # most words are listed

    found = (
        unlisted_entries(view, word, nouns_only=nouns_only) if len(word) <= LONGEST_GUESS else []
    )
    return [_reading(entry, word, reason) for entry, reason in found]


def _closed(view: View, word: str) -> list[Reading]:
    """Return one reading for each lemma and part of speech that the closed classes give a word."""
    if len(word) > _LONGEST_CLOSED:
        return []
    from ..grammar.words import closed_classes

    tags: defaultdict[Lexeme, list[tuple[str, str]]] = defaultdict(list)
    for lemma, upos, stts, feats in closed_classes.readings(word):
        tags[Lexeme(lemma, upos, (CLOSED_CLASS,))].append((stts, feats))
    seen = view.evidence.get(word.lower()) if tags else None
    observed = {word.lower(): seen.tf - seen.cf} if seen and seen.tf > seen.cf else {}
    return [
        Reading(Entry(lexeme, Status.SEED, 1.0, observed), (), tags=tuple(own))
        for lexeme, own in tags.items()
    ]
