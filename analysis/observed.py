"""What the text has shown of a lexeme."""

from collections.abc import Sequence

from ..grammar import inflection
from ..grammar.lexeme import Lexeme, LexemeKey, is_nominal
from ..grammar.records import new_record
from ..grammar.spelling import capitalised
from ..grammar.words import closed_classes
from ..learner.entries import Entry, Status
from ..learner.evidence import CaseCounts, Evidence
from ..store import View
from .spellings import key_of

# Inside a sentence these have capitals too: polite Sie and Ihr, and Die or Ein in a title.
OFTEN_CAPITALISED = frozenset({"ART", "PPER", "PPOSAT"})


def uses(evidence: Evidence | CaseCounts | None, lexeme: Lexeme) -> int:
    """Return a word type's occurrences in the letter case that the lexeme has."""
    if evidence is None:
        return 0
    return evidence.cf if is_nominal(lexeme) else evidence.tf - evidence.cf


def observed_forms(view: View, lexeme: Lexeme) -> dict[str, int]:
    """Count each form's uses, older spellings too. A form of two lexemes counts for both."""
    spellings = {key_of(form): form for form in sorted(inflection.forms(lexeme))}
    for word in older_words(view, lexeme.key):
        spellings.setdefault(word, capitalised(word) if is_nominal(lexeme) else word)
    seen = view.evidence.counts_of(spellings)
    return {spellings[word]: count for word, counts in seen if (count := uses(counts, lexeme))}


def older_words(view: View, key: LexemeKey) -> Sequence[str]:
    """Return the word types that the learner has noted as older spellings of a listed lexeme."""
    words: Sequence[str] = view.meta.get(older_words_name(key), ())
    return words


def older_words_name(key: LexemeKey) -> str:
    return "older " + " ".join(key)


def seed_entry(view: View, lexeme: Lexeme) -> Entry:
    return Entry(lexeme, Status.SEED, 1.0, observed_forms(view, lexeme))


def counted(view: View, entry: Entry) -> Entry:
    """Add the counts to a taught or rejected entry, which is stored without any."""
    return _with_observed(entry, observed_forms(view, entry.lexeme))


def recounted(view: View, entry: Entry) -> Entry:
    """Bring a derived entry's counts up to date; it is only rewritten when they grow by much."""
    seen = ((form, view.evidence.counts(key_of(form))) for form in entry.observed)
    return _with_observed(entry, {form: uses(e, entry.lexeme) for form, e in seen if e})


def without_lookalikes(view: View, entry: Entry) -> Entry:
    """Drop the counts that may be another word's: Die at a sentence's start is not das Die."""
    nominal = is_nominal(entry.lexeme)
    observed = {}
    for form, count in entry.observed.items():
        tags = {closed.stts for closed in closed_classes.readings(form)}
        if tags & OFTEN_CAPITALISED if nominal else tags:  # der Weg keeps its count beside weg
            continue
        if nominal and (evidence := view.evidence.counts(key_of(form))):
            count -= evidence.ssf
        if count > 0:
            observed[form] = count
    return entry if observed == entry.observed else _with_observed(entry, observed)


def _with_observed(entry: Entry, observed: dict[str, int]) -> Entry:
    lexeme, status, confidence, _, lead = entry
    return new_record(Entry, (lexeme, status, confidence, observed, lead))
