"""The tables of a store, and what all code that works on them shares."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import repeat
from typing import Any, TypeAlias

import lmdb
import msgpack

Table: TypeAlias = Any  # lmdb keeps the type of its handles private
Key: TypeAlias = tuple[str, str, str]  # a Lexeme.key

MAX_KEY_BYTES = 511
LARGEST_BYTE_COUNT = 127  # msgpack writes a larger number with a higher first byte
_NUMBER_BYTES = 5
_NO_KEY = b"\xff"  # is no UTF-8, so no text is stored under it

unpack = partial(msgpack.unpackb, use_list=False, strict_map_key=False)


@dataclass(frozen=True, slots=True)
class Tables:
    """A new field is a new table; an older store reads as if that table were empty."""

    empty: Table  # never written: stands in for a missing table where none can be made
    meta: Table  # name -> format version, serial number, totals, ending index, ...
    days: Table  # date -> that day's totals
    seen: Table  # digest of a paragraph -> nothing
    evidence: Table  # reversed word type -> counts
    dirty: Table  # reversed word type -> serial number of the mark
    provenance: Table  # reversed word type -> documents, dates, numbers of sources and quotations
    quotations: Table  # number -> number of the document, text
    documents: Table  # number -> number of the source, identifier
    sources: Table  # number -> name
    source_numbers: Table  # digest of the name -> number
    seed: Table  # number -> lexeme
    seed_forms: Table  # form -> lexemes
    ending_rules: Table  # ending -> rules
    entries: Table  # lexeme key -> entry
    entry_forms: Table  # form -> lexeme keys
    decisions: Table  # lexeme key -> what a person taught or rejected
    decision_forms: Table  # form -> lexeme keys
    search: Table  # status, part of speech, class, reversed lemma -> nothing
    history: Table  # lexeme key -> events
    watched: Table  # digest of a feed's URL or a folder's path -> its state
    watched_due: Table  # that digest -> due time, interval
    watched_entries: Table  # that digest -> marks of the entries that the feed listed lately
    watched_files: Table  # that digest, digest of a path -> size and times when it was read
    article_queue: Table  # that digest, due time, mark -> article
    articles_read: Table  # mark of an article -> nothing
    articles_read_order: Table  # number -> mark of an article


def text_key(text: str) -> bytes:
    """Return a key that is safe to look up, whatever the text."""
    return text.encode("utf-8", "surrogatepass") or _NO_KEY


def word_key(word: str) -> bytes:
    """Reverse the word, so that words with the same ending lie together."""
    return word[::-1].encode("utf-8", "surrogatepass") or _NO_KEY


def word_of(key: bytes) -> str:
    return key.decode("utf-8", "surrogatepass")[::-1]


def number_key(number: int) -> bytes:
    return number.to_bytes(_NUMBER_BYTES)


def storable(key: bytes) -> bool:
    return key != _NO_KEY and len(key) <= MAX_KEY_BYTES


class Transaction:
    """What the views and writers of each group of tables build on."""

    def __init__(self, txn: "lmdb.Transaction[bytes]", tables: Tables) -> None:
        self._txn = txn
        self._tables = tables
        self._get = txn.get
        self._packer = msgpack.Packer(buf_size=1024)

    def _pack(self, value: object) -> bytes:
        packed: bytes = self._packer.pack(value)
        return packed

    def _load(self, table: Table, key: bytes, default: Any = None) -> Any:
        packed = self._get(key, None, table)
        return default if packed is None else unpack(packed)

    def _save(self, table: Table, key: bytes, value: object) -> None:
        self._txn.put(key, self._pack(value), db=table)

    def _save_packed(
        self, table: Table, items: Iterable[tuple[bytes, bytes]], *, append: bool = False
    ) -> None:
        """With `append`, which fills pages to the brim, keys must ascend from the table's last."""
        consumed, added = self._txn.cursor(table).putmulti(items, append=append)
        if consumed != added:
            raise lmdb.Error("keys were appended out of order")

    def _size(self, table: Table) -> int:
        return self._txn.stat(table)["entries"]

    def _keys(self, table: Table) -> Iterator[bytes]:
        return self._txn.cursor(table).iternext(keys=True, values=False)

    def _values(self, table: Table) -> Iterator[Any]:
        return map(unpack, self._txn.cursor(table).iternext(keys=False, values=True))

    def _next_number(self, table: Table) -> int:
        cursor = self._txn.cursor(table)
        return int.from_bytes(cursor.key()) + 1 if cursor.last() else 0

    def _append(self, table: Table, first_number: int, records: Sequence[bytes]) -> None:
        numbers = range(first_number, first_number + len(records))
        keys = map(int.to_bytes, numbers, repeat(_NUMBER_BYTES))
        self._save_packed(table, zip(keys, records, strict=True), append=True)
