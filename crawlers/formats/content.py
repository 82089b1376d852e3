"""What a reader is given: a file or a member of an archive, as bytes, as text or as a file."""

import datetime
import logging
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import chain
from typing import IO

from ..dates import BadDate, parse_date
from ..decoding import decode, with_line_feeds
from ..document import Document, Note, Problem, Topic, Unreadable
from . import archives
from .options import ReadOptions
from .plain import text_documents

EMPTY = "it is empty"
MOST_CHARACTERS = 50_000_000  # of anything that is parsed whole: a page, a record, a paragraph

_BAD_DATES_NAMED = 10  # a column in an unknown spelling must not flood the terminal
_START_CHARACTERS = 1 << 16

_log = logging.getLogger("wortwerk")


def log_note(note: Note) -> None:
    if note.topic is Topic.CHOICE:
        _log.info("%s", note)


@dataclass
class Content:
    """One input. Of `blocks`, `texts` and `file`, a reader uses one."""

    location: str  # for messages
    source: str  # for the store
    blocks: Iterator[bytes]
    options: ReadOptions
    on_problem: Callable[[Problem], None]
    on_note: Callable[[Note], None] = log_note
    growth: archives.Growth = field(default_factory=archives.Growth)

    def __post_init__(self) -> None:
        self.opened = ExitStack()
        self._texts: Iterator[str] = iter(())
        self._bad_dates = 0
        self._is_decided = False
        self._parse_date = lru_cache(1024)(parse_date)

    @cached_property
    def head(self) -> bytes:
        """The first block, which `blocks` still gives."""
        head = next(self.blocks, b"")
        self.blocks = chain([head], self.blocks)
        return head

    @cached_property
    def _written_start(self) -> str:
        self._texts = decode(self.blocks, self.options.encoding, self._decided, keep_line_ends=True)
        if not (start := next((text for text in self._texts if text.strip()), "")):
            raise Unreadable(EMPTY)
        if not self._is_decided:
            self.note(Topic.ENCODING, "ascii")
        return start

    @cached_property
    def start(self) -> str:
        """The first stretch of the text, which `texts` still gives. Raises Unreadable if none."""
        return "".join(with_line_feeds([self._written_start]))

    def _decided(self, encoding: str) -> None:
        self._is_decided = True
        self.note(Topic.ENCODING, encoding)

    @property
    def sample(self) -> str:
        """As much of the start as a guess needs."""
        return self.start[:_START_CHARACTERS]

    def texts(self, *, keep_line_ends: bool = False) -> Iterator[str]:
        texts = chain([self._written_start], self._texts)
        return texts if keep_line_ends else with_line_feeds(texts)

    def whole_text(self, kind: str) -> str:
        pieces, length = [], 0
        for text in self.texts():
            pieces.append(text)
            length += len(text)
            if length > MOST_CHARACTERS:
                raise Unreadable(f"{kind} longer than {MOST_CHARACTERS:,} characters")
        return "".join(pieces)

    def lines(self) -> Iterator[str]:
        """Yield the lines without their ends. An over-long one is cut, but stays over the limit."""
        pieces: list[str] = []
        length = 0
        for text in self.texts():
            first, *others = text.split("\n")
            if length <= MOST_CHARACTERS:
                pieces.append(first)
                length += len(first)
            if others:
                yield "".join(pieces)
                yield from others[:-1]
                pieces, length = [others[-1]], len(others[-1])
        yield "".join(pieces)

    @cached_property
    def file(self) -> IO[bytes]:
        return self.opened.enter_context(archives.seekable(self.blocks))

    @cached_property
    def archive(self) -> zipfile.ZipFile:
        return self.opened.enter_context(archives.open_zip(self.file, self.growth))

    def inner(self, blocks: Iterator[bytes], name: str = "") -> "Content":
        """Return what this unpacks to, or its member of that name."""
        location, source = (f"{at}/{name}" if name else at for at in (self.location, self.source))
        return Content(
            location, source, blocks, self.options, self.on_problem, self.on_note, self.growth
        )

    def prose(self, texts: Iterable[str], date: str | None = None) -> Iterator[Document]:
        """Yield a running text as one document, or as several if it is huge."""
        return text_documents(texts, self.source, self.source, self.date(date))

    def collected(self, document: Document) -> Document:
        """Return the document in the collection that the options name, if they name one."""
        name = self.options.collection
        return document if name is None else replace(document, collection=name)

    def date(self, written: str | None, line: int | None = None) -> datetime.date | None:
        """Return a document's date. One that is none is reported and left out."""
        if self.options.date or self.options.for_tagging or not written or written.isspace():
            return self.options.date
        try:
            return self._parse_date(written)
        except BadDate as error:
            self._bad_dates += 1
            if self._bad_dates <= _BAD_DATES_NAMED:
                more = ", as with further ones" if self._bad_dates == _BAD_DATES_NAMED else ""
                self.problem(f"{error}; the text is read without a date{more}", line)
            return None

    def problem(self, cause: str, line: int | None = None) -> None:
        self.on_problem(Problem(self.location, cause, line))

    def note(self, topic: Topic, text: str) -> None:
        self.on_note(Note(self.location, topic, text))
