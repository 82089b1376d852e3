"""The state of feeds and watched folders: due times, queued articles, and what has been read."""

import struct
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from enum import StrEnum
from itertools import takewhile
from typing import Any, TypeAlias

from .batch import paragraph_digest
from .tables import Table, number_key, unpack
from .transaction import TableGroup

FileStamp: TypeAlias = tuple[int, int, int]  # size, and the times of modification and change

# An article that another feed brought longer ago is fetched again; its paragraphs still count once.
REMEMBERED_ARTICLES = 500_000

MARK_BYTES = 8
_TIME = struct.Struct(">d")  # sorts as its bytes do, from zero up
SCHEDULE = struct.Struct(">dd")


class SourceKind(StrEnum):
    FEED = "feed"
    FOLDER = "folder"


@dataclass(frozen=True, slots=True)
class Source:
    """A feed or a watched folder. Times are seconds since the epoch."""

    name: str  # the URL or the path
    kind: SourceKind
    every: float
    due: float  # when there is work: the next check, or a queued article
    check_due: float  # when the feed or folder itself is looked at again
    configured: bool = False  # the configuration names it, and sets `every`
    added_every: float | None = None  # the interval from `feeds add`, if it was added that way
    title: str = ""
    etag: str | None = None
    modified: str | None = None
    last_success: float | None = None
    last_error: str | None = None
    last_error_at: float | None = None
    failures: int = 0  # checks in a row that failed
    documents: int = 0
    words: int = 0
    pending: int = 0  # queued articles


@dataclass(frozen=True, slots=True)
class Article:
    """An entry of a feed that waits to be read."""

    mark: bytes
    url: str
    text: str | None  # None: it is on the linked page
    due: float
    failures: int = 0


def mark_of(text: str) -> bytes:
    """Return a short digest of a URL, a guid or a path, which may itself be too long for a key."""
    return paragraph_digest(text)[:MARK_BYTES]


class Feeds(TableGroup):
    def sources(self) -> list[Source]:
        """Return every feed and watched folder, ordered by name."""
        return sorted(map(_source, self._txn.values(self._tables.watched)), key=lambda s: s.name)

    def source(self, name: str) -> Source | None:
        record = self._txn.load(self._tables.watched, mark_of(name))
        return None if record is None else _source(record)

    def sources_due(self, is_due: Callable[[float, float], bool]) -> list[Source]:
        """Return the sources for which `is_due(due, every)` holds, without unpacking the others."""
        return [
            _source(self._txn.load(self._tables.watched, key))
            for key, schedule in self._txn.cursor(self._tables.watched_due)
            if is_due(*SCHEDULE.unpack(schedule))
        ]

    def queued_articles(self, name: str) -> Iterator[Article]:
        """Yield a feed's queue, the earliest due first."""
        return (Article(*unpack(v)) for _, v in self._under(self._tables.article_queue, name))

    def entry_marks(self, name: str) -> tuple[bytes, ...]:
        """Return the marks of the entries that a feed listed lately."""
        marks: tuple[bytes, ...] = self._txn.load(self._tables.watched_entries, mark_of(name), ())
        return marks

    def has_read_article(self, mark: bytes) -> bool:
        return self._get(mark, None, self._tables.articles_read) is not None

    def file_stamps(self, name: str) -> dict[bytes, FileStamp]:
        """Return how each file of a folder was when it was read, by the mark of its path."""
        files = self._under(self._tables.watched_files, name)
        return {key[MARK_BYTES:]: unpack(stamp) for key, stamp in files}

    def _under(self, table: Table, name: str) -> Iterator[tuple[bytes, bytes]]:
        """Yield a table's keys and packed values that belong to one feed or folder."""
        prefix = mark_of(name)
        cursor = self._txn.cursor(table)
        if cursor.set_range(prefix):
            yield from takewhile(lambda item: item[0].startswith(prefix), cursor.iternext())


class FeedsWriter(Feeds):
    def rebuild_due_index(self) -> None:
        for source in self.sources():
            self._index_due(source)

    def rebuild_read_index(self) -> None:
        for _, mark in self._txn.cursor(self._tables.articles_read_order):
            self._txn.lmdb.put(mark, b"", db=self._tables.articles_read)

    def put_source(self, source: Source) -> None:
        key = mark_of(source.name)
        record = {field: encoded_field(value) for field, value in asdict(source).items()}
        self._txn.save(self._tables.watched, key, record)
        self._index_due(source)

    def _index_due(self, source: Source) -> None:
        schedule = SCHEDULE.pack(source.due, source.every)
        self._txn.lmdb.put(mark_of(source.name), schedule, db=self._tables.watched_due)

    def remove_source(self, name: str) -> None:
        """Remove a feed's or folder's state and queue. What it added to the evidence stays."""
        tables = self._tables
        own = (tables.watched, tables.watched_due, tables.watched_entries, tables.watched_files)
        for table in (*own, tables.article_queue):
            for key in [key for key, _ in self._under(table, name)]:
                self._txn.delete(table, key)

    def queue_article(self, name: str, article: Article) -> bool:
        """Add an article to a feed's queue, and return whether it was new there."""
        record = (article.mark, article.url, article.text, article.due, article.failures)
        key, table = _queue_key(name, article), self._tables.article_queue
        return self._txn.lmdb.put(key, self._txn.pack(record), overwrite=False, db=table)

    def unqueue_article(self, name: str, article: Article) -> bool:
        """Remove an article from a feed's queue, and return whether it was there."""
        return self._txn.delete(self._tables.article_queue, _queue_key(name, article))

    def set_entry_marks(self, name: str, marks: Sequence[bytes]) -> None:
        self._txn.save(self._tables.watched_entries, mark_of(name), marks)

    def mark_articles_read(self, marks: Iterable[bytes], keep: int = REMEMBERED_ARTICLES) -> None:
        """Remember these articles as read, and forget all but the latest `keep`."""
        read, order = self._tables.articles_read, self._tables.articles_read_order
        for mark in marks:
            if self._txn.lmdb.put(mark, b"", overwrite=False, db=read):
                self._txn.lmdb.put(number_key(self._txn.next_number(order)), mark, db=order)
        oldest = self._txn.cursor(order)
        while self._txn.size(order) > keep and oldest.first():
            self._txn.delete(read, oldest.value())
            oldest.delete()

    def set_file_stamp(self, name: str, mark: bytes, stamp: FileStamp | None) -> None:
        """Store how a folder's file was when it was read, or with None forget the file."""
        if stamp is None:
            self._txn.delete(self._tables.watched_files, mark_of(name) + mark)
        else:
            self._txn.save(self._tables.watched_files, mark_of(name) + mark, stamp)


def _queue_key(name: str, article: Article) -> bytes:
    return mark_of(name) + _TIME.pack(article.due) + article.mark


def encoded_field(value: object) -> object:
    """Return a string as bytes, and any other value unchanged.

    msgpack's strings must be valid UTF-8, which file names need not be.
    """
    return value.encode("utf-8", "surrogatepass") if isinstance(value, str) else value


def _source(record: dict[str, Any]) -> Source:
    values: dict[str, Any] = {
        field: value.decode("utf-8", "surrogatepass") if isinstance(value, bytes) else value
        for field, value in record.items()
    }
    values["kind"] = SourceKind(values["kind"])
    return Source(**values)
