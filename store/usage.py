"""How often each word type is used on each day, and in each collection.

Every day is kept. Text with neither date nor collection has no counts here: it is the background,
which is what the evidence holds beyond them.
"""

import datetime
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain, islice, takewhile
from operator import attrgetter
from typing import TYPE_CHECKING

from .batch import Batch
from .form_numbers import FormNumbers
from .provenance import ProvenanceTables
from .records import NO_TEXT, Size, Use
from .segments import FORMS_A_BLOCK, WRITINGS, Bucket, Segment, block_of, segment_key
from .subtotal import Subtotal, SubtotalWriter
from .tables import unpack, word_key
from .transaction import TableGroup, Transaction

if TYPE_CHECKING:
    from .contrast import Contrast
    from .segment_arrays import Sums


class Usage(TableGroup):
    """A collection of None stands for all text. Ranges of days include both ends."""

    def buckets(self) -> dict[Bucket, Size]:
        """Return the size of each day's text in each collection, undated text first."""
        rows = self._txn.cursor(self._tables.buckets)
        return {Bucket.of_key(key): Size(*unpack(size)) for key, size in rows}

    def days(self, collection: str | None = None) -> dict[datetime.date, Size]:
        """Return the size of each day's text, in ascending order."""
        sizes = defaultdict(list)
        for bucket, size in self.buckets().items():
            if bucket.date and collection in (None, bucket.collection):
                sizes[bucket.date].append(size)
        return {day: Size.total(parts) for day, parts in sizes.items()}

    def collections(self) -> dict[str, Size]:
        """Return the size of each collection, in the order of their names."""
        sizes = defaultdict(list)
        for bucket, size in self.buckets().items():
            if bucket.collection:
                sizes[bucket.collection].append(size)
        return {name: Size.total(sizes[name]) for name in sorted(sizes)}

    def by_day(
        self,
        form: str,
        collection: str | None = None,
        days: Container[datetime.date] | None = None,
    ) -> dict[datetime.date, Use]:
        """Return a word type's use on each day that has it, of these or of all, ascending."""
        sums: dict[datetime.date, tuple[list[int], list[int]]] = {}
        for bucket, (writing, count, documents) in self._rows(form, collection, days):
            if bucket.date:
                by_writing = sums.setdefault(bucket.date, ([0] * WRITINGS, [0] * WRITINGS))
                by_writing[0][writing] += count
                by_writing[1][writing] += documents
        return {day: Use.of(*by_writing) for day, by_writing in sums.items()}

    def forms_in(self, collection: str) -> frozenset[str]:
        words = FormNumbers(self._txn).words()
        counts = self.sums(self._of(collection)).counts
        numbers = counts.sum(axis=1).nonzero()[0].tolist()
        return frozenset(filter(None, map(words.__getitem__, numbers)))

    def against_before(
        self, first: datetime.date, last: datetime.date, collection: str | None = None
    ) -> "Contrast":
        """Set the text of these days against all earlier and all undated text."""
        from .contrast import Contrast  # numpy would slow the start of every query

        buckets = self._of(collection)
        inside = [bucket for bucket in buckets if bucket.date and first <= bucket.date <= last]
        before = [bucket for bucket in buckets if not bucket.date or bucket.date < first]
        return Contrast(self._txn, self, inside, before, with_background=collection is None)

    def against_rest(self, collection: str) -> "Contrast":
        """Set a collection against all other text."""
        from .contrast import Contrast

        rest = [bucket for bucket in self._of(None) if bucket.collection != collection]
        return Contrast(self._txn, self, self._of(collection), rest, with_background=True)

    def sums(self, buckets: Iterable[Bucket]) -> "Sums":
        """Return the counts of all numbered forms in these buckets."""
        wanted, covered = set(buckets), self.subtotal.covered(self._of(None))
        if len(covered - wanted) >= len(covered & wanted):
            return self.plain_sums(wanted)
        from .segment_arrays import summed

        more = chain(self.subtotal.segments(), self._segments_of(wanted - covered))
        return summed(more, FormNumbers(self._txn).count, self._segments_of(covered - wanted))

    def plain_sums(self, buckets: Iterable[Bucket]) -> "Sums":
        """Return `sums` without the help of the subtotal."""
        from .segment_arrays import summed

        return summed(self._segments_of(buckets), FormNumbers(self._txn).count)

    @cached_property
    def subtotal(self) -> Subtotal:
        return Subtotal(self._txn)

    @cached_property
    def _keys(self) -> list[tuple[Bucket, bytes]]:
        return [(Bucket.of_key(key), key) for key in self._txn.keys(self._tables.buckets)]

    def _of(self, collection: str | None) -> list[Bucket]:
        return [bucket for bucket, _ in self._keys if collection in (None, bucket.collection)]

    def _segments_of(self, buckets: Iterable[Bucket]) -> Iterator[tuple[bytes, bytes]]:
        return chain.from_iterable(map(self._segments, sorted(buckets, key=attrgetter("key"))))

    def _segments(self, bucket: Bucket) -> Iterator[tuple[bytes, bytes]]:
        cursor, start = self._txn.cursor(self._tables.segments), bucket.key
        found = cursor.iternext() if cursor.set_range(start) else ()
        return takewhile(lambda segment: segment[0].startswith(start), found)

    def _rows(
        self, form: str, collection: str | None, days: Container[datetime.date] | None
    ) -> Iterator[tuple[Bucket, tuple[int, int, int]]]:
        seen = ProvenanceTables(self._txn).record(word_key(form))
        if seen is None or seen.number is None:
            return
        block, place = divmod(seen.number, FORMS_A_BLOCK)
        for bucket, key in self._keys:
            if days is not None and bucket.date not in days:
                continue
            if collection in (None, bucket.collection) and (
                packed := self._get(segment_key(key, block), None, self._tables.segments)
            ):
                for row in Segment.unpacked(packed).rows_of(place):
                    yield bucket, row


class UsageWriter(Usage):
    def __init__(self, txn: Transaction) -> None:
        super().__init__(txn)
        self.subtotal: SubtotalWriter = SubtotalWriter(txn)

    def sum_up_to(self, last_day: datetime.date) -> None:
        """Store the subtotal of all days up to this one."""
        from .segment_arrays import as_segments

        sums = self.sums(b for b in self._of(None) if b.date and b.date <= last_day)
        self.subtotal.replace(last_day, as_segments(sums))

    def add(self, batch: Batch, numbers: Sequence[int]) -> None:
        """Add a batch's counts. `numbers` has the number of each of its types, or else -1."""
        self._count(batch, numbers, 1)
        self._resize(batch.buckets)

    def subtract(self, batch: Batch, numbers: Sequence[int], gone: Mapping[Bucket, int]) -> None:
        """Subtract a batch's counts, and so many documents from each bucket."""
        self._count(batch, numbers, -1)
        self._resize({b: Size(-size.words, -gone.get(b, 0)) for b, size in batch.buckets.items()})

    def sweep(self, start: bytes, limit: int) -> bytes | None:
        """Remove the rows of removed types from `limit` segments; return the next start."""
        import numpy as np

        from .segment_arrays import without

        table = self._tables.segments
        is_dropped = np.array([not word for word in FormNumbers(self._txn).words()], np.int8)
        cursor = self._txn.cursor(table)
        found = cursor.iternext(values=False) if cursor.set_range(start or b"\0") else ()
        keys = list(islice(found, limit + 1))
        for key in keys[:limit]:
            packed = self._get(key, b"", table)
            if (rest := without(packed, block_of(key), is_dropped)) is packed:
                continue
            self.subtotal.drop()
            if rest is None:
                self._txn.delete(table, key)
            else:
                self._txn.save_packed(table, [(key, rest)])
        return keys[limit] if len(keys) > limit else None

    def _count(self, batch: Batch, numbers: Sequence[int], sign: int) -> None:
        if batch.uses is not None:
            from .segment_arrays import add

            add(self._txn, [bucket.key for bucket in batch.buckets], batch.uses, numbers, sign)

    def _resize(self, added: Mapping[Bucket, Size]) -> None:
        table = self._tables.buckets
        self.subtotal.drop_for(added)
        for bucket, more in added.items():
            size = Size.total([Size(*self._txn.load(table, bucket.key, NO_TEXT)), more])
            if size.documents > 0:
                self._txn.save(table, bucket.key, (max(size.words, 0), size.documents))
                continue
            self._txn.delete(table, bucket.key)
            for key, _ in list(self._segments(bucket)):  # left if the abbreviations have changed
                self._txn.delete(self._tables.segments, key)
        vars(self).pop("_keys", None)
