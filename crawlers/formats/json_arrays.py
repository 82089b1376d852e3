"""Documents from JSON, as a stream: an array of records, or an object that holds such arrays."""

import json
import re
from collections.abc import Iterator
from itertools import count
from typing import Any

from ..document import Document, Unreadable
from .content import MOST_CHARACTERS, Content
from .json_lines import DECODER
from .records import USUAL_FIELD, Record, record_documents

_SIGN = re.compile(r"[^\s\ufeff]")
_LONGEST_TOKEN = 32  # a value that ends or fails this near the buffer's end may be cut short


def read(content: Content) -> Iterator[Document]:
    return record_documents(content, _records(_Cursor(content.texts())))


def _records(cursor: "_Cursor") -> Iterator[Record]:
    numbers = count(1)

    def record(name: str) -> Record:
        value, size = cursor.value()
        if isinstance(value, list) and name == USUAL_FIELD:  # a row without names
            value = {str(column): cell for column, cell in enumerate(value, 1)}
        return Record(value if isinstance(value, dict) else {name: value}, next(numbers), size)

    while sign := cursor.peek():
        if sign != "{":
            yield from (record(USUAL_FIELD) for _ in cursor.items("[]"))
            continue
        own: dict[str, Any] = {}
        own_size = 0
        for _ in cursor.items("{}"):
            key = str(cursor.value()[0])
            cursor.take(":")
            if cursor.peek() == "[":
                yield from (record(key) for _ in cursor.items("[]"))
            elif cursor.peek() == "{":  # records may be listed by their ids
                yield record(key)
            else:
                own[key], size = cursor.value()
                own_size += size + len(key)
                if own_size > MOST_CHARACTERS:
                    raise _too_long()
        if own:
            yield Record(own, next(numbers), own_size)


class _Cursor:
    """Walks over the outer brackets, and leaves each value within to the standard decoder."""

    def __init__(self, texts: Iterator[str]) -> None:
        self._texts = texts
        self._buffer = ""
        self._at = 0
        self._lines_before = 0

    def peek(self) -> str:
        """Return the next character that is no blank, or "" at the end."""
        while not (found := _SIGN.search(self._buffer, self._at)):
            self._at = len(self._buffer)
            if not self._fill():
                return ""
        self._at = found.start()
        return found[0]

    def take(self, sign: str) -> None:
        if self.peek() != sign:
            raise self._broken(f"Expecting '{sign}'", self._at)
        self._at += 1

    def items(self, brackets: str) -> Iterator[None]:
        """Stop before each item between two brackets; the caller reads it."""
        self.take(brackets[0])
        while self.peek() != brackets[1]:
            yield
            if self.peek() != brackets[1]:
                self.take(",")
        self._at += 1

    def value(self) -> tuple[Any, int]:
        """Return the next value, and its length as written."""
        self.peek()
        while True:
            try:
                value, end = DECODER.raw_decode(self._buffer, self._at)
            except json.JSONDecodeError as error:
                near_end = len(self._buffer) - error.pos < _LONGEST_TOKEN
                if not (near_end or error.msg.startswith("Unterminated")) or not self._fill():
                    raise self._broken(error.msg.removesuffix(" at"), error.pos) from error
            except (RecursionError, ValueError) as error:
                raise self._broken("nested too deeply, or a huge number", self._at) from error
            else:
                if len(self._buffer) - end >= _LONGEST_TOKEN or not self._fill():
                    size, self._at = end - self._at, end
                    return value, size

    def _fill(self) -> bool:
        """Double what is left of the buffer, so that a long value is not parsed too often."""
        left = len(self._buffer) - self._at
        if left > MOST_CHARACTERS:
            raise _too_long()
        pieces, added = [], 0
        for text in self._texts:
            pieces.append(text)
            added += len(text)
            if added > min(left, MOST_CHARACTERS - left):
                break
        if added:
            self._lines_before += self._buffer.count("\n", 0, self._at)
            self._buffer, self._at = "".join([self._buffer[self._at :], *pieces]), 0
        return added > 0

    def _broken(self, cause: str, position: int) -> Unreadable:
        line = self._lines_before + self._buffer.count("\n", 0, position) + 1
        return Unreadable(f"broken JSON in line {line} ({cause}); the rest is left out")


def _too_long() -> Unreadable:
    return Unreadable(f"a JSON record longer than {MOST_CHARACTERS:,} characters")
