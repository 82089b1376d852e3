"""The marks on word types whose new evidence the learner has yet to weigh."""

from collections.abc import Collection, Iterable, Sequence
from itertools import islice, repeat

from .rankings import RankingsWriter
from .tables import storable, unpack, word_key, word_of
from .transaction import TableGroup

_SERIAL = b"serial"


class DirtyMarks(TableGroup):
    def words(self, limit: int | None = None) -> list[str]:
        return [word_of(key) for key in islice(self._txn.keys(self._tables.dirty), limit)]

    @property
    def count(self) -> int:
        return self._txn.size(self._tables.dirty)

    @property
    def serial(self) -> int:
        """The serial number of the newest marks. Each marking adds one."""
        serial: int = self._txn.load(self._tables.meta, _SERIAL, 0)
        return serial


class DirtyMarksWriter(DirtyMarks):
    def mark(self, words: Iterable[str]) -> None:
        self.mark_keys(sorted(filter(storable, map(word_key, words))))

    def mark_keys(self, keys: Sequence[bytes]) -> None:
        serial = self.serial + 1
        self._txn.save(self._tables.meta, _SERIAL, serial)
        self._txn.save_packed(self._tables.dirty, zip(keys, repeat(self._txn.pack(serial))))

    def clean(self, words: Collection[str]) -> None:
        RankingsWriter(self._txn).mark(words)
        for word in words:
            if storable(key := word_key(word)):
                self._txn.delete(self._tables.dirty, key)

    def clean_up_to(self, serial: int) -> None:
        """Remove all marks but those set after the view that had this serial number."""
        table = self._tables.dirty
        weighed = (word_of(key) for key, mark in self._txn.cursor(table) if unpack(mark) <= serial)
        RankingsWriter(self._txn).mark(weighed)
        marks = self._txn.cursor(table) if self.serial > serial else ()
        later = [(key, mark) for key, mark in marks if unpack(mark) > serial]
        self._txn.clear(table)
        self._txn.save_packed(table, later, append=True)
