"""What the text has shown of a lexeme."""

from dataclasses import replace

from ..grammar import inflection
from ..grammar.lexeme import NAME, NOUN, Lexeme
from ..learner.entries import Entry, Knowledge, Status
from ..learner.evidence import Evidence
from ..store import View
from .keys import key_of


def is_nominal(lexeme: Lexeme) -> bool:
    """Nouns and names are capitalised; all other words are so only at a sentence's start."""
    return lexeme.pos in (NOUN, NAME)


def uses(evidence: Evidence | None, lexeme: Lexeme) -> int:
    """Return a word type's occurrences in the letter case that the lexeme has."""
    if evidence is None:
        return 0
    return evidence.cf if is_nominal(lexeme) else evidence.tf - evidence.cf


def observed_forms(knowledge: Knowledge, lexeme: Lexeme) -> dict[str, int]:
    """Count each form's uses. A form of two lexemes counts for both."""
    spellings = {key_of(form): form for form in sorted(inflection.forms(lexeme))}
    counts = ((form, uses(knowledge.evidence(word), lexeme)) for word, form in spellings.items())
    return {form: count for form, count in counts if count}


def seed_entry(knowledge: Knowledge, lexeme: Lexeme) -> Entry:
    return Entry(lexeme, Status.SEED, 1.0, observed_forms(knowledge, lexeme))


def listed_entry(view: View, lexeme: Lexeme) -> Entry:
    """Return the entry of a lexeme that `view.listed` gave: taught, or of the seed."""
    return Entry(lexeme, view.listed_status(lexeme), 1.0, observed_forms(view, lexeme))


def counted(knowledge: Knowledge, entry: Entry) -> Entry:
    """Add the counts to a taught or rejected entry, which is stored without any."""
    return replace(entry, observed=observed_forms(knowledge, entry.lexeme))


def recounted(knowledge: Knowledge, entry: Entry) -> Entry:
    """Bring a derived entry's counts up to date; it is only rewritten when they grow by much."""
    seen = ((form, knowledge.evidence(key_of(form))) for form in entry.observed)
    return replace(entry, observed={form: uses(e, entry.lexeme) for form, e in seen if e})
