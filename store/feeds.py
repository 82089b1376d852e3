"""The state of feeds and watched folders: due times, queued articles, and what has been read."""

import datetime
import struct
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, field
from enum import StrEnum
from itertools import takewhile
from typing import Any, NamedTuple

from .batch import paragraph_digest
from .tables import Table, number_key, unpack
from .transaction import TableGroup

# An article that another feed brought longer ago is fetched again; its paragraphs still count once.
REMEMBERED_ARTICLES = 500_000

MARK_BYTES = 8
_TIME = struct.Struct(">d")  # sorts as its bytes do, from zero up
SCHEDULE = struct.Struct(">dd")
_LATER_FIELDS = ("brief", "pages", "further", "depth")  # of an article; stored by name, if set


class FileStamp(NamedTuple):
    size: int
    modified_ns: int
    changed_ns: int


class SourceKind(StrEnum):
    FEED = "feed"
    FOLDER = "folder"


@dataclass(frozen=True, slots=True)
class Source:
    """A feed, a sitemap or a watched folder. Times are seconds since the epoch.

    Records of format 1 end with `pending`.
    """

    name: str  # the URL or the path
    kind: SourceKind
    every: float
    due: float  # when there is work: the next check, or a queued article
    check_due: float  # when the feed or folder itself is looked at again
    configured: bool = (
        False  # the configuration names it, and sets `every`, `text` and `collection`
    )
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
    text: str = "auto"  # where an article's text comes from: "feed", "page" or "auto"
    collection: str | None = None
    added_text: str = "auto"  # these two as `feeds add` gave them
    added_collection: str | None = None
    is_sitemap: bool = False
    fetched_whole: float | None = None  # when the feed last came, and not a 304
    empty: dict[str, int] = field(default_factory=dict)  # articles that gave no text, by cause
    recent: tuple[str, ...] = ()  # that cause for each of the latest articles, or "" for text
    last_page: str = ""  # a digest of the text of the page that was fetched last
    last_new: float | None = None  # when it last had a new entry or file
    longest_pause: float = 0  # between two such times, lately
    active_days: int = 0  # on which it had something new
    last_alarm: float | None = None  # when the log last said that it is silent


@dataclass(frozen=True, slots=True)
class Article:
    """An entry of a feed that waits to be read."""

    mark: bytes
    url: str
    text: str | None  # None: it is on the linked page
    due: float
    failures: int = 0
    date: datetime.date | None = None  # of publication
    brief: str = ""  # the feed's own short text, which stands in for a page that gives none
    pages: int = 0  # that `text` comes from
    further: str = ""  # the address of the next one
    depth: int = 0  # above zero for a sitemap that an index lists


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
        return (_article(*unpack(v)) for _, v in self._under(self._tables.article_queue, name))

    def entry_marks(self, name: str, part: str = "") -> tuple[bytes, ...]:
        """Return the marks of the entries that a feed listed lately, or a sitemap of its index."""
        key = _marks_key(name, part)
        marks: tuple[bytes, ...] = self._txn.load(self._tables.watched_entries, key, ())
        return marks

    def has_read_article(self, mark: bytes) -> bool:
        return self._get(mark, None, self._tables.articles_read) is not None

    def file_stamps(self, name: str) -> dict[bytes, FileStamp]:
        """Return how each file of a folder was when it was read, by the mark of its path."""
        files = self._under(self._tables.watched_files, name)
        return {key[MARK_BYTES:]: FileStamp(*unpack(stamp)) for key, stamp in files}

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
        record = {name: encoded_field(value) for name, value in asdict(source).items()}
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
        later = {key: value for key in _LATER_FIELDS if (value := getattr(article, key))}
        if article.date:
            later["date"] = article.date.isoformat()
        record = (article.mark, article.url, article.text, article.due, article.failures, later)
        key, table = _queue_key(name, article), self._tables.article_queue
        return self._txn.lmdb.put(key, self._txn.pack(record), overwrite=False, db=table)

    def unqueue_article(self, name: str, article: Article) -> bool:
        """Remove an article from a feed's queue, and return whether it was there."""
        return self._txn.delete(self._tables.article_queue, _queue_key(name, article))

    def set_entry_marks(self, name: str, marks: Sequence[bytes], part: str = "") -> None:
        self._txn.save(self._tables.watched_entries, _marks_key(name, part), marks)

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
            self._txn.save(self._tables.watched_files, mark_of(name) + mark, tuple(stamp))


def _marks_key(name: str, part: str) -> bytes:
    return mark_of(name) + (mark_of(part) if part else b"")


def _article(
    mark: bytes,
    url: str,
    text: str | None,
    due: float,
    failures: int,
    later: dict[str, Any] | None = None,  # format 1 lacks it
) -> Article:
    later = later or {}
    if "date" in later:
        later["date"] = datetime.date.fromisoformat(later["date"])
    return Article(mark, url, text, due, failures, **later)


def _queue_key(name: str, article: Article) -> bytes:
    return mark_of(name) + _TIME.pack(article.due) + article.mark


def encoded_field(value: object) -> object:
    """Return a string as bytes, and any other value unchanged.

    msgpack's strings must be valid UTF-8, which file names need not be.
    """
    return value.encode("utf-8", "surrogatepass") if isinstance(value, str) else value


def _source(record: dict[str, Any]) -> Source:
    values: dict[str, Any] = {
        name: value.decode("utf-8", "surrogatepass") if isinstance(value, bytes) else value
        for name, value in record.items()
    }
    values["kind"] = SourceKind(values["kind"])
    return Source(**values)
