"""The store's running totals, and what each day added to them."""

import time
from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import lru_cache

from .meta import Meta, MetaWriter
from .records import Day, Totals
from .tables import unpack
from .transaction import TableGroup, Transaction

_TOTALS = b"totals"
_DROPPED = "dropped types"
_FORGOTTEN = "forgotten"


@lru_cache(maxsize=1)
def _day(now: float) -> str:
    return time.strftime("%Y-%m-%d", time.gmtime(now))


class Journal(TableGroup):
    def totals(self) -> Totals:
        self.flush()
        totals = self._txn.load(self._tables.meta, _TOTALS, {})
        return Totals(types=self._txn.size(self._tables.evidence), **totals)

    def days(self) -> list[Day]:
        """Return the days on which something happened, oldest first."""
        self.flush()
        days = self._txn.cursor(self._tables.days)
        return [Day(date.decode(), **unpack(totals)) for date, totals in days]

    @property
    def dropped_types(self) -> int:
        """How many word types were ever removed. The days still count them as added."""
        dropped: int = Meta(self._txn).get(_DROPPED, 0)
        return dropped

    def forgotten(self) -> Counter[str]:
        """Return the documents, paragraphs and words forgotten. The days still count them."""
        return Counter(Meta(self._txn).get(_FORGOTTEN))

    def flush(self) -> None:
        """Write the additions that were held back. A view has none."""


class JournalWriter(Journal):
    """Collects additions, and writes them when they are read or the transaction ends."""

    def __init__(self, txn: Transaction) -> None:
        super().__init__(txn)
        self.added: Counter[str] = Counter()
        self._added_by_day: defaultdict[str, Counter[str]] = defaultdict(Counter)

    def added_on(self, now: float) -> Counter[str]:
        """Return the counter that collects the additions for the day of `now`."""
        return self._added_by_day[_day(now)]

    def note_dropped(self, types: int) -> None:
        MetaWriter(self._txn).set(_DROPPED, self.dropped_types + types)

    def note_forgotten(self, gone: Mapping[str, int]) -> None:
        self.added.subtract(gone)
        MetaWriter(self._txn).set(_FORGOTTEN, dict(self.forgotten() + Counter(gone)))

    def flush(self) -> None:
        pending = [(self._tables.meta, _TOTALS, self.added)]
        pending += [(self._tables.days, d.encode(), n) for d, n in self._added_by_day.items()]
        for table, key, added in pending:
            if added:
                added.update(self._txn.load(table, key, {}))
                self._txn.save(table, key, dict(added))
                added.clear()
