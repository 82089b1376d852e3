"""The records that the store keeps and returns. Times are seconds since the epoch."""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from operator import add, attrgetter
from typing import Any, NamedTuple

from ..grammar.lexeme import Lexeme
from ..grammar.records import new_record
from ..learner.entries import Entry
from ..learner.writing import Writing


@dataclass(frozen=True, slots=True)
class Quotation:
    text: str
    source: str
    identifier: str  # of the document
    date: datetime.date | None = None  # of its publication


class Size(NamedTuple):
    """An amount of text."""

    words: int
    documents: int

    @classmethod
    def total(cls, sizes: Iterable["Size"]) -> "Size":
        return cls(*map(sum, zip(NO_TEXT, *sizes, strict=True)))


NO_TEXT = Size(0, 0)


class Use(NamedTuple):
    """How much some text uses a word type."""

    count: int  # type: ignore[assignment]  # in any letter case
    documents: int
    capitalised: int  # inside a sentence, as a noun is
    initial: int  # capitalised at the start of a sentence
    capitalised_documents: int

    @classmethod
    def of(cls, counts: Sequence[int], documents: Sequence[int]) -> "Use":
        """Return the use that has these counts and documents for each `Writing`."""
        capital = Writing.CAPITAL
        initial = counts[Writing.INITIAL]
        return cls(sum(counts), sum(documents), counts[capital], initial, documents[capital])

    def plus(self, other: "Use") -> "Use":
        return Use(*map(add, self, other))


NO_USE = Use(0, 0, 0, 0, 0)


@dataclass(frozen=True, slots=True)
class Provenance:
    """Where and when a word type was seen."""

    documents: int
    sources: tuple[str, ...]  # the first few
    first_seen: int
    last_seen: int
    days: int  # on which it was seen
    quotations: tuple[Quotation, ...]  # earliest first


class ChangeKind(StrEnum):
    PROMOTED = "promoted"
    DEMOTED = "demoted"
    CORRECTED = "corrected"  # still learned, but in another class


class DecisionKind(StrEnum):
    TAUGHT = "taught"
    REJECTED = "rejected"
    UNDONE = "undone"


class EntryChange(NamedTuple):
    kind: ChangeKind
    entry: Entry  # as it is now, or as it last was if it is gone


class Event(NamedTuple):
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
    ranks: Sequence[int] = ()  # of the quotations; format 1 has none
    number: int | None = None  # in the segments


class QuotationRecord(NamedTuple):
    document: int
    text: str
    users: int = 1  # word types that keep it


class DocumentRecord(NamedTuple):
    source: int
    identifier: str
    day: int = 0  # the ordinal of its date, if it has one
    collection: str | None = None
    paragraphs: int | None = None  # those that are marked with its number; format 1 marks none


# Turns a Lexeme into the plain tuple that is stored.
lexeme_record = attrgetter(*LexemeRecord._fields)


def lexeme_of(record: tuple[Any, ...]) -> Lexeme:
    """Return the lexeme of a `marked_record`."""
    return new_record(Lexeme, record if record[4:] else (*record, False))


def marked_record(lexeme: Lexeme) -> tuple[Any, ...]:
    """Return the stored lexeme of an entry or a decision. A fifth field marks an open plural."""
    record: tuple[Any, ...] = lexeme_record(lexeme)
    return (*record, True) if lexeme.plural_open else record
