"""Stored rankings of the whole lexicon, and the words whose rows in them are outdated.

A ranking is a sorted list of rows, kept in chunks. Rewriting it for every article would cost too
much, so a change only marks its word, and readers work out the rows of the marked words anew.
When many are marked, their rows go into a second, shorter list that overrules the first.
"""

import heapq
import zlib
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, islice, repeat, takewhile
from typing import Any, NamedTuple

from msgpack import packb

from ..grammar.lexeme import LexemeKey
from ..grammar.records import new_record
from .tables import number_key, storable, text_key, unpack
from .transaction import TableGroup

_BEGUN = b"\xff\xff"  # is no UTF-8, so no ranking is stored under it
_CHUNK_ROWS = 1000
_MOVED, _RECENT = " moved", " recent"  # follow a ranking's name
_WAITING, _UNDER_WAY = b"", b"\1"  # a mark is under way if it was set before `begin`


class Row(NamedTuple):
    """An entry's place in a ranking. The smallest row comes first."""

    rank: Any  # a number, or a tuple of numbers
    lemma: str
    pos: str
    gender: str
    details: Any = None  # what a filter needs, so that it does not have to read the entry

    @property
    def key(self) -> LexemeKey:
        return new_record(LexemeKey, self[1:4])


class Moves(NamedTuple):
    """Lemmas in lower case whose stored rows are outdated, and their present rows in order."""

    lemmas: Collection[str]
    rows: Iterable[Row]


_as_row = partial(new_record, Row)


class Rankings(TableGroup):
    def has(self, name: str) -> bool:
        return self._txn.has(self._tables.rankings, _chunk_key(name, 0))

    def rows(self, name: str) -> Iterator[Row]:
        """Yield a ranking's rows as they were stored, the outdated ones too."""
        rows = map(_as_row, self._items(name))
        if not (moved := set(self._items(name + _MOVED))):
            return rows
        recent = map(_as_row, self._items(name + _RECENT))
        return heapq.merge(without(rows, moved), recent)

    def moved_count(self, name: str) -> int:
        """Return the number of lemmas whose rows are in the second list."""
        return sum(1 for _ in self._items(name + _MOVED))

    def _items(self, name: str) -> Iterator[Any]:
        chunks = (unpack(zlib.decompress(chunk)) for _, chunk in self._chunks(name))
        return chain.from_iterable(chunks)

    def _chunks(self, name: str) -> Iterator[tuple[bytes, bytes]]:
        cursor, start = self._txn.cursor(self._tables.rankings), text_key(f"{name}\0")
        items = cursor.iternext() if cursor.set_range(start) else ()
        return takewhile(lambda item: item[0].startswith(start), items)

    def unranked(self) -> list[str]:
        """Return the forms and lemmas, in lower case, that changed since the rows were stored."""
        return [
            key.decode("utf-8", "surrogatepass") for key in self._txn.keys(self._tables.unranked)
        ]

    @property
    def unranked_count(self) -> int:
        return self._txn.size(self._tables.unranked)

    @property
    def are_begun(self) -> bool:
        """Whether changes are being marked, as they are from `begin` until `drop`."""
        return self._txn.has(self._tables.rankings, _BEGUN)


class RankingsWriter(Rankings):
    def mark(self, words: Iterable[str]) -> None:
        """Note that the entries with these forms may have moved."""
        if self.are_begun:
            keys = filter(storable, (text_key(word.lower()) for word in words))
            self._txn.save_packed(self._tables.unranked, zip(keys, repeat(_WAITING)))

    def begin(self) -> None:
        """Note that new rows are being worked out, which will show all changes so far."""
        self._txn.save(self._tables.rankings, _BEGUN, True)
        marked = list(self._txn.keys(self._tables.unranked))
        self._txn.save_packed(self._tables.unranked, zip(marked, repeat(_UNDER_WAY)))

    def replace(self, rankings: Mapping[str, Sequence[bytes]]) -> None:
        """Store `packed_rows` that were made after `begin`, unless `drop` came in between."""
        if not self.are_begun:
            return
        self._txn.clear(self._tables.rankings)
        for name in sorted(rankings):
            self._put(name, rankings[name])
        self._txn.save(self._tables.rankings, _BEGUN, True)
        self._unmark()

    def move(self, moves: Mapping[str, Moves]) -> None:
        """Store the moves that were found after `begin`, unless `drop` came in between."""
        if not all(map(self.has, moves)):
            return
        for name, (lemmas, rows) in moves.items():
            earlier = without(map(_as_row, self._items(name + _RECENT)), lemmas)
            self._put(name + _RECENT, packed_rows(heapq.merge(earlier, rows)))
            self._put(name + _MOVED, packed_rows(sorted({*self._items(name + _MOVED), *lemmas})))
        self._unmark()

    def _put(self, name: str, chunks: Sequence[bytes]) -> None:
        for key, _ in list(self._chunks(name)):
            self._txn.delete(self._tables.rankings, key)
        keys = (_chunk_key(name, number) for number in range(len(chunks)))
        self._txn.save_packed(self._tables.rankings, zip(keys, chunks, strict=True))

    def _unmark(self) -> None:
        later = [x for x in self._txn.cursor(self._tables.unranked) if x[1] != _UNDER_WAY]
        self._txn.clear(self._tables.unranked)
        self._txn.save_packed(self._tables.unranked, later)

    def drop(self) -> None:
        self._txn.clear(self._tables.rankings)
        self._txn.clear(self._tables.unranked)


def without(rows: Iterable[Row], lemmas: Collection[str]) -> Iterator[Row]:
    """Yield the rows of all but these lemmas, which are in lower case."""
    return (row for row in rows if row[1].lower() not in lemmas)


def packed_rows(rows: Iterable[Row | str]) -> list[bytes]:
    """Return sorted rows in chunks. An empty ranking has one too, which shows that it is stored."""
    unread = iter(rows)
    chunks = iter(lambda: list(islice(unread, _CHUNK_ROWS)), [])
    return [zlib.compress(packed, 1) for packed in list(map(packb, chunks)) or [packb([])]]


def _chunk_key(name: str, number: int) -> bytes:
    return text_key(f"{name}\0") + number_key(number)
