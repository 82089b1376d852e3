"""The sum of all dated segments up to one day, so that a trend need not add up years of days."""

import datetime
from collections.abc import Iterable, Iterator
from itertools import islice

from .segments import Bucket
from .transaction import TableGroup

_LAST_DAY_KEY = b"\0"  # sorts before the blocks' keys


class Subtotal(TableGroup):
    @property
    def last_day(self) -> datetime.date | None:
        """The last day that it covers; None if there is no subtotal."""
        ordinal = self._txn.load(self._tables.subtotal, _LAST_DAY_KEY)
        return None if ordinal is None else datetime.date.fromordinal(ordinal)

    def covered(self, buckets: Iterable[Bucket]) -> set[Bucket]:
        """Return those of the buckets that it holds."""
        last = self.last_day
        return {bucket for bucket in buckets if last and bucket.date and bucket.date <= last}

    def segments(self) -> Iterator[tuple[bytes, bytes]]:
        return islice(self._txn.cursor(self._tables.subtotal), 1, None)


class SubtotalWriter(Subtotal):
    def replace(self, last_day: datetime.date, segments: Iterable[tuple[bytes, bytes]]) -> None:
        table = self._tables.subtotal
        self._txn.clear(table)
        self._txn.save(table, _LAST_DAY_KEY, last_day.toordinal())
        self._txn.save_packed(table, segments, append=True)

    def drop_for(self, changed: Iterable[Bucket]) -> None:
        """Drop it if it holds one of these buckets."""
        if self.covered(changed):
            self.drop()

    def drop(self) -> None:
        self._txn.clear(self._tables.subtotal)
