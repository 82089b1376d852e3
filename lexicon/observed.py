"""What the text has shown of a lexeme."""

from dataclasses import replace

from ..grammar import inflection
from ..grammar.lexeme import Lexeme
from ..learner.entries import Entry, Knowledge, Status
from ..store import View
from .keys import key_of


def observed_forms(knowledge: Knowledge, lexeme: Lexeme) -> dict[str, int]:
    """Count each form's capitalised occurrences. A form of two lexemes counts for both."""
    spellings = {key_of(form): form for form in sorted(inflection.forms(lexeme))}
    seen = ((form, knowledge.evidence(word)) for word, form in spellings.items())
    return {form: evidence.cf for form, evidence in seen if evidence and evidence.cf}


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
    return replace(entry, observed={form: evidence.cf for form, evidence in seen if evidence})
