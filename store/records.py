"""What the store tells beyond evidence and entries. Times are seconds since the epoch."""

from dataclasses import dataclass
from enum import StrEnum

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
class Change:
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
