"""A word's analyses as `lookup` shows them: with their entries, counts and cells."""

from typing import NamedTuple

from ..grammar import inflection
from ..grammar.inflection.cells import AnyCell
from ..grammar.lazy_pattern import LazyPattern
from ..grammar.lexeme import ADJECTIVE, ADVERB, VERB, is_closed, is_nominal
from ..grammar.spelling import capitalised
from ..learner.entries import Entry, Status
from ..store import View
from .analyser import analyse
from .analyses import Analysis, Origin, is_established
from .observed import counted, observed_forms, recounted
from .origins import entered
from .spellings import LONGEST_GUESS as LONGEST_GUESS
from .spellings import key_of, umlaut_spellings
from .spellings import normalised as normalised
from .tags import tags_of

_LEMMA = LazyPattern(r"(?=.*[^\W\d_])[^\W_]+(?:[-*'’.&][^\W_]+)*")
_NO_ENTRY = (Origin.CLOSED, Origin.CANDIDATE)


class Reading(NamedTuple):
    """One thing that a word may be."""

    entry: Entry
    cells: tuple[AnyCell, ...]  # those that hold the word
    reason: str = ""  # for a guess
    tags: tuple[tuple[str, str], ...] = ()  # STTS and features, for a word of a closed class


def look_up(view: View, word: str) -> list[Reading]:
    """Return the readings of a word in any letter case, best first."""
    return [_reading(view, word, analysis) for analysis in analyse(view, word)]


def _reading(view: View, word: str, analysis: Analysis) -> Reading:
    entry = entry_of(view, word, analysis)
    if is_closed(analysis.lexeme):
        senses = tags_of(analysis).items()
        tags = tuple((tag, feats) for tag, sense in senses for feats in sense.features)
        return Reading(entry, (), analysis.reason, tags)
    if entry.lexeme.pos == ADVERB:
        return Reading(entry, (), analysis.reason)
    forms = {key_of(form): form for form in inflection.forms(entry.lexeme)}
    cells = inflection.readings(entry.lexeme, forms.get(analysis.form, analysis.form))
    return Reading(entry, tuple(cells), analysis.reason)


def entry_of(view: View, word: str, analysis: Analysis) -> Entry:
    """Return a reading's entry. A guess at a word that the text has shown is a candidate."""
    lexeme, origin, confidence = analysis.lexeme, analysis.origin, analysis.confidence
    if is_closed(lexeme):
        seen = view.evidence.get(analysis.form)
        observed = {analysis.form: seen.tf - seen.cf} if seen and seen.tf > seen.cf else {}
        status = Status.SEED if origin is Origin.CLOSED else Status.CANDIDATE
        return Entry(lexeme, status, confidence, observed)
    if origin in (Origin.LEARNED, Origin.CANDIDATE) and (stored := view.entries.get(lexeme.key)):
        return recounted(view, stored)
    if is_established(analysis) or origin in (Origin.CANDIDATE, Origin.REJECTED):
        return counted(view, Entry(lexeme, Status(origin.value), confidence))
    lexeme = lexeme._replace(plural_open=_is_plural_open(analysis))
    if view.evidence.get(key_of(normalised(word))):
        return Entry(lexeme, Status.CANDIDATE, confidence, observed_forms(view, lexeme))
    return Entry(lexeme, Status.GUESS, confidence)


def _is_plural_open(guess: Analysis) -> bool:
    """Tell whether a guess is a noun whose plural the word does not show."""
    cells = inflection.readings(guess.lexeme, guess.form) if guess.lexeme.gender else ()
    return any(cell.number == "sg" for cell in cells)


def with_umlauts(view: View, word: str) -> str:
    """Return the word with its umlauts (Häuser for Haeuser) if only that spelling is known."""
    spellings = umlaut_spellings(key_of(word)) if len(word) <= LONGEST_GUESS else []
    first = analyse(view, word, by_ending=False)[:1] if spellings else []
    if first and is_established(first[0]) and first[0].form in spellings:
        return first[0].form if word.islower() else capitalised(first[0].form)
    return word


def lemma_spelling(view: View, word: str, pos: str | None = None) -> str:
    """Spell a lemma that a person typed: a verb or an adjective in lower case, a noun not.

    Without `pos`, a word in lower case gets the letter case of its likeliest reading.
    """
    word = normalised(word)
    if len(word.encode("utf-8", "replace")) > LONGEST_GUESS or not _LEMMA.fullmatch(word):
        raise ValueError(f"{word[:LONGEST_GUESS]!r} is not a single word")
    if pos in (VERB, ADJECTIVE, ADVERB):
        return word.lower()
    if not word.islower():
        return word
    found = [a.lexeme for a in analyse(view, word) if not is_closed(a.lexeme)]
    found = [lexeme for lexeme in found if pos is None or is_nominal(lexeme)]
    exact = (a.lexeme for a in entered(view, word) if a.origin not in _NO_ENTRY)
    if pos is None and any(lexeme.lemma == word for lexeme in exact):
        return word  # even a rejected one, which ranks last
    own = (lexeme.lemma for lexeme in found if lexeme.lemma.lower() == word)
    return next(own, word if found and not is_nominal(found[0]) else capitalised(word))
