"""Removing the word types that were seen once or twice, long ago."""

from collections.abc import Iterable
from itertools import islice

from .decisions import DecisionView
from .journal import JournalView, JournalWriter
from .provenance import ProvenanceWriter
from .tables import unpack, word_key, word_of

MOST_RARE_OCCURRENCES = 2  # one below the three that promote an entry by default
_DROPPED = "dropped types"


class DroppingView(DecisionView, JournalView):
    @property
    def dropped_types(self) -> int:
        """How many word types were ever dropped. The days still count them as added."""
        dropped: int = self.get_meta(_DROPPED, 0)
        return dropped

    def stale_words(self, before: float, start: str, limit: int) -> tuple[list[str], str | None]:
        """Look at `limit` word types from `start` on; return the stale ones, and the next start."""
        cursor = self._txn.cursor(self._tables.evidence)
        if not (cursor.set_range(word_key(start)) if start else cursor.first()):
            return [], None
        keys = list(islice(cursor.iternext(keys=True, values=False), limit + 1))
        stale = [word_of(key) for key in keys[:limit] if self._is_stale(key, before)]
        return stale, word_of(keys[limit]) if len(keys) > limit else None

    def _is_stale(self, key: bytes, before: float) -> bool:
        """Rare, last seen before `before`, weighed by the learner, and the form of no entry."""
        tables = self._tables
        counts = self._get(key, None, tables.evidence)
        if counts is None or unpack(counts)[0] > MOST_RARE_OCCURRENCES:
            return False
        _, first_seen, span, *_ = self._load(tables.provenance, key)
        if first_seen + span >= before or self._get(key, None, tables.dirty) is not None:
            return False
        word = word_of(key)
        return not (self.derived(word) or self.decided(word) or self.seed_listed(word))


class DroppingWriter(ProvenanceWriter, DroppingView, JournalWriter):
    def drop_stale(self, words: Iterable[str], before: float) -> int:
        """Remove those word types that are still stale, and return their number."""
        tables, delete = self._tables, self._txn.delete
        dropped = 0
        quotations: list[int] = []  # no two word types share one
        for key in map(word_key, words):
            if self._is_stale(key, before):
                quotations += self._load(tables.provenance, key)[-1]
                delete(key, db=tables.provenance)
                delete(key, db=tables.evidence)
                dropped += 1
        self._remove_quotations(quotations)
        self.set_meta(_DROPPED, self.dropped_types + dropped)
        return dropped
