"""The store's own books: running totals, each day's totals, and named values."""

import time
from collections import Counter, defaultdict
from functools import cached_property
from typing import Any

from .records import Day, Totals
from .tables import Transaction, text_key, unpack

_TOTALS = b"totals"
_NAMED = "named:"  # keeps callers' names apart from the store's own


class JournalView(Transaction):
    def totals(self) -> Totals:
        self._flush()
        totals = self._load(self._tables.meta, _TOTALS, {})
        return Totals(types=self._size(self._tables.evidence), **totals)

    def days(self) -> list[Day]:
        """Return the days on which something happened, oldest first."""
        self._flush()
        days = self._txn.cursor(self._tables.days)
        return [Day(date.decode(), **unpack(totals)) for date, totals in days]

    def get_meta(self, name: str, default: Any = None) -> Any:
        """Return what `set_meta` stored; lists come back as tuples."""
        return self._load(self._tables.meta, text_key(_NAMED + name), default)

    def _flush(self) -> None:
        """Write what was held back. A view holds nothing back."""


class JournalWriter(JournalView):
    def set_meta(self, name: str, value: object) -> None:
        """Store anything that msgpack can hold."""
        self._save(self._tables.meta, text_key(_NAMED + name), value)

    @cached_property
    def _added(self) -> Counter[str]:
        return Counter()

    @cached_property
    def _added_by_day(self) -> defaultdict[str, Counter[str]]:
        return defaultdict(Counter)

    def _added_on(self, now: float) -> Counter[str]:
        return self._added_by_day[time.strftime("%Y-%m-%d", time.gmtime(now))]

    def _flush(self) -> None:
        pending = [(self._tables.meta, _TOTALS, self._added)]
        pending += [(self._tables.days, d.encode(), n) for d, n in self._added_by_day.items()]
        for table, key, added in pending:
            if added:
                added.update(self._load(table, key, {}))
                self._save(table, key, dict(added))
                added.clear()
