"""Where and when each word type was seen. Kept apart from the counts, which the learner reads."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import chain, compress, count
from typing import NamedTuple

from msgpack import unpackb

from .batch import MAX_QUOTATIONS, MAX_SOURCES, Batch, paragraph_digest
from .records import Provenance, ProvenanceRecord, Quotation, QuotationRecord
from .tables import number_key, word_key
from .transaction import TableGroup

_SECONDS_A_DAY = 86_400
_FIRST_GAP = b"first quotation gap"  # no number below it is free; absent if none is
_GAP_SEARCH = 20_000  # keys that a merge scans for gaps; more fills them sooner, but is slower


class Spread(NamedTuple):
    """How widely a word type was seen."""

    sources: frozenset[int]
    days: int
    documents: int


class ProvenanceTables(TableGroup):
    def get(self, word: str) -> Provenance | None:
        record = self.record(word_key(word))
        if record is None:
            return None
        return Provenance(
            documents=record.documents,
            sources=tuple(map(self.source_name, record.sources)),
            first_seen=record.first_seen,
            last_seen=record.first_seen + record.span,
            days=record.days,
            quotations=tuple(map(self._quotation, record.quotations)),
        )

    def spread(self, word: str) -> Spread:
        """Return a word's provenance without the cost of its names and quotations."""
        if (record := self.record(word_key(word))) is None:
            return Spread(frozenset(), 0, 0)
        return Spread(frozenset(record.sources), record.days, record.documents)

    def source_name(self, number: int) -> str:
        return str(self._txn.load(self._tables.sources, number_key(number)))

    def record(self, key: bytes) -> ProvenanceRecord | None:
        fields = self._txn.load(self._tables.provenance, key)
        return None if fields is None else ProvenanceRecord(*fields)

    def quotation_record(self, number: int) -> QuotationRecord:
        return QuotationRecord(*self._txn.load(self._tables.quotations, number_key(number)))

    def _quotation(self, number: int) -> Quotation:
        document, text = self.quotation_record(number)
        source, identifier = self._txn.load(self._tables.documents, number_key(document))
        return Quotation(text, self.source_name(source), identifier)


class ProvenanceWriter(ProvenanceTables):
    def _add_origins(self, batch: Batch) -> tuple[list[int], int]:
        """Store the batch's sources and documents.

        Return the numbers of the sources, and that of the first document.
        """
        numbers = {name: self._source_number(encodable(name)) for name in batch.sources}
        first = self._txn.next_number(self._tables.documents)
        records = [
            self._txn.pack((numbers[source], encodable(identifier)))
            for source, identifier in batch.documents
        ]
        self._txn.append(self._tables.documents, first, records)
        return list(numbers.values()), first

    def add(self, keys: Sequence[bytes], rows: Iterable[int], batch: Batch, now: int) -> None:
        """Add the batch's documents, sources and quotations to the word types in these rows."""
        source_numbers, first_document = self._add_origins(batch)
        table, pack = self._tables.provenance, self._txn.pack
        first_quotation = self._txn.next_number(self._tables.quotations)
        midnight = now - now % _SECONDS_A_DAY
        bounds, positions = batch.quotations.bounds, batch.source_positions
        seen_in = batch.document_counts

        @cache
        def joined(known: tuple[int, ...], positions: tuple[int, ...]) -> tuple[int, ...]:
            added = (source_numbers[position] for position in positions)
            return tuple(dict.fromkeys((*known, *added)))[:MAX_SOURCES]

        records = []
        kept = bytearray(len(batch.quotations.texts))
        gaps = self._take_gaps(len(kept))
        free = chain(gaps, count(first_quotation))
        unseen = (0, now, 0, 1, (), ())
        for row, old in zip(rows, map(self._txn.cursor(table).get, keys), strict=True):
            documents, first, span, days, sources, quoted = (
                unseen if old is None else unpackb(old, use_list=False)
            )
            if now > first + span:
                days += first + span < midnight
                span = now - first
            offer, end = bounds[row], bounds[row + 1]
            while offer < end and len(quoted) < MAX_QUOTATIONS:
                quoted += (next(free),)
                kept[offer] = True
                offer += 1
            if len(sources) < MAX_SOURCES:
                sources = joined(sources, positions[row])
            records.append(pack((documents + seen_in[row], first, span, days, sources, quoted)))
        self._txn.save_packed(table, zip(keys, records, strict=True))
        origins = [first_document + origin for origin in compress(batch.quotations.documents, kept)]
        quotations = zip(origins, compress(batch.quotations.texts, kept), strict=True)
        packed = list(map(pack, quotations))
        refills = zip(map(number_key, gaps), packed, strict=False)
        self._txn.save_packed(self._tables.quotations, refills)
        self._txn.append(self._tables.quotations, first_quotation, packed[len(gaps) :])
        if len(gaps) > len(packed):
            self._note_gap(gaps[len(packed)])

    def remove_quotations(self, numbers: Sequence[int]) -> None:
        for number in numbers:
            self._txn.delete(self._tables.quotations, number_key(number))
        if numbers:
            self._note_gap(min(numbers))

    def _note_gap(self, number: int) -> None:
        meta = self._tables.meta
        self._txn.save(meta, _FIRST_GAP, min(number, self._txn.load(meta, _FIRST_GAP, number)))

    def _take_gaps(self, most: int) -> list[int]:
        """Return up to `most` numbers of removed quotations. Reusing them refills pages."""
        expected = self._txn.load(self._tables.meta, _FIRST_GAP)
        if expected is None:
            return []
        gaps: list[int] = []
        self._txn.delete(self._tables.meta, _FIRST_GAP)
        cursor = self._txn.cursor(self._tables.quotations)
        keys = cursor.iternext(values=False) if cursor.set_range(number_key(expected)) else ()
        for passed, used in enumerate(map(int.from_bytes, keys)):
            gaps += range(expected, used)[: most - len(gaps)]
            if len(gaps) == most or passed > _GAP_SEARCH + most:
                self._note_gap(expected)
                break
            expected = used + 1
        return gaps

    def rebuild_index(self) -> None:
        for key, name in self._txn.cursor(self._tables.sources):
            digest = paragraph_digest(unpackb(name))
            self._txn.save(self._tables.source_numbers, digest, int.from_bytes(key))

    def _source_number(self, name: str) -> int:
        digest = paragraph_digest(name)  # a name may be longer than a key
        number: int | None = self._txn.load(self._tables.source_numbers, digest)
        if number is None:
            number = self._txn.next_number(self._tables.sources)
            self._txn.save(self._tables.sources, number_key(number), name)
            self._txn.save(self._tables.source_numbers, digest, number)
        return number


def encodable(name: str) -> str:
    """Escape the surrogates that stand for a file name's undecodable bytes."""
    return name.encode("utf-8", "backslashreplace").decode()
