"""The records that the store keeps and returns. Times are seconds since the epoch."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from operator import attrgetter
from typing import Any, NamedTuple

from ..grammar.lexeme import Lexeme
from ..learner.entries import Entry


@dataclass(frozen=True, slots=True)
class Quotation:
    text: str
    source: str
    identifier: str  # of the document


@dataclass(frozen=True, slots=True)
class Provenance:
    """Where and when a word type was seen."""

    documents: int
    sources: tuple[str, ...]  # the first few
    first_seen: int
    last_seen: int
    days: int  # on which it was seen
    quotations: tuple[Quotation, ...]


class ChangeKind(StrEnum):
    PROMOTED = "promoted"
    DEMOTED = "demoted"
    CORRECTED = "corrected"  # still learned, but in another class


class DecisionKind(StrEnum):
    TAUGHT = "taught"
    REJECTED = "rejected"
    UNDONE = "undone"


@dataclass(frozen=True, slots=True)
class EntryChange:
    kind: ChangeKind
    entry: Entry  # as it is now, or as it last was if it is gone


@dataclass(frozen=True, slots=True)
class Event:
    """One step in an entry's history."""

    kind: ChangeKind | DecisionKind
    time: float
    classes: tuple[str, ...]
    confidence: float


@dataclass(frozen=True, slots=True)
class Totals:
    documents: int = 0
    paragraphs: int = 0
    words: int = 0
    types: int = 0
    learned: int = 0
    candidates: int = 0


@dataclass(frozen=True, slots=True)
class Day:
    """What one day (in UTC) added."""

    date: str  # 2027-03-28
    documents: int = 0
    paragraphs: int = 0
    words: int = 0
    types: int = 0
    promoted: int = 0
    demoted: int = 0
    corrected: int = 0


class LexemeRecord(NamedTuple):
    """A lexeme as it is stored. It is several times cheaper to make than a `Lexeme`."""

    lemma: str
    pos: str
    classes: tuple[str, ...]
    frequency: int


class EntryRecord(NamedTuple):
    """A derived entry as it is stored."""

    lexeme: tuple[Any, ...]  # as `marked_record` makes it
    status: str
    confidence: float
    observed: dict[str, int]
    lead: str


class ProvenanceRecord(NamedTuple):
    """A word type's provenance as it is stored."""

    documents: int
    first_seen: int
    span: int  # seconds until it was last seen
    days: int
    sources: Sequence[int]
    quotations: Sequence[int]


class QuotationRecord(NamedTuple):
    document: int
    text: str


# Turns a Lexeme into the plain tuple that is stored.
lexeme_record = attrgetter(*LexemeRecord._fields)


def marked_record(lexeme: Lexeme) -> tuple[Any, ...]:
    """Return the stored lexeme of an entry or a decision. A fifth field marks an open plural."""
    record: tuple[Any, ...] = lexeme_record(lexeme)
    return (*record, True) if lexeme.plural_open else record
