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

    def clean(self, words: Collection[str], up_to_serial: int | None = None) -> None:
        """Remove marks, but keep those set after the view that had `up_to_serial`."""
        RankingsWriter(self._txn).mark(words)
        table, delete = self._tables.dirty, self._txn.lmdb.delete
        if up_to_serial is None:
            up_to_serial = self.serial
        for key in map(word_key, words):
            mark = self._get(key, None, table)
            if mark is not None and unpack(mark) <= up_to_serial:
                delete(key, db=table)
