"""What every crawler gives: documents, and the problems that it met on the way."""

import datetime
from dataclasses import dataclass
from enum import StrEnum


@dataclass(frozen=True, slots=True)
class Document:
    text: str
    source: str  # who published it: a file, a feed
    identifier: str  # where to find it again
    date: datetime.date | None = None  # of its publication
    collection: str | None = None
    offset: int = 0  # the characters before it, if it is a part of a huge text


@dataclass(frozen=True, slots=True)
class Problem:
    """Input that was left out."""

    location: str
    cause: str
    line: int | None = None

    def __str__(self) -> str:
        line = "" if self.line is None else f", line {self.line}"
        return f"{self.location}{line}: {self.cause}"


class Topic(StrEnum):
    FORMAT = "format"
    ENCODING = "encoding"
    CHOICE = "choice"  # which fields or records are read


@dataclass(frozen=True, slots=True)
class Note:
    """How an input is read. It is no fault."""

    location: str
    topic: Topic
    text: str

    def __str__(self) -> str:
        return f"{self.location}: {self.text}"


class Unreadable(Exception):
    """Input holds no text that can be read. The message is the cause."""
