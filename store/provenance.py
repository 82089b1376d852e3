"""Where and when each word type was seen. Kept apart from the counts, which the learner reads."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import count
from typing import Any, NamedTuple

from msgpack import unpackb

from ..learner.writing import Writing
from .batch import MAX_SOURCES, Batch, Origin, paragraph_digest
from .form_numbers import FormNumbersWriter
from .quotations import EXCERPT, Intake, QuotationTable, QuotationWriter, worth_keeping, writing_of
from .records import DocumentRecord, Provenance, ProvenanceRecord, Quotation
from .segments import date_of
from .tables import number_key, word_key, word_of
from .transaction import TableGroup

_SECONDS_A_DAY = 86_400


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
            quotations=tuple(map(self._quotation, dict.fromkeys(record.quotations))),
        )

    def quotations(self, word: str) -> list[tuple[Quotation, Writing | None]]:
        """Return a word type's quotations, and how each writes it; None for a cut excerpt."""
        if (record := self.record(word_key(word))) is None:
            return []
        writings = map(writing_of, ranks_of(record))
        return list(zip(map(self._quotation, record.quotations), writings, strict=True))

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

    def document(self, number: int) -> DocumentRecord:
        return DocumentRecord(*self._txn.load(self._tables.documents, number_key(number)))

    def origin(self, document: int) -> Origin:
        source, identifier, day, collection, _ = self.document(document)
        return Origin(self.source_name(source), identifier, date_of(day), collection)

    def _quotation(self, number: int) -> Quotation:
        record = QuotationTable(self._txn).record(number)
        origin = self.origin(record.document)
        return Quotation(record.text, origin.source, origin.identifier, origin.date)


class ProvenanceWriter(ProvenanceTables):
    def _add_origins(self, batch: Batch) -> tuple[list[int], int]:
        """Store the batch's sources and documents.

        Return the numbers of the sources, and that of the first document.
        """
        numbers = {name: self._source_number(encodable(name)) for name in batch.sources}
        first = self._txn.next_number(self._tables.documents)
        records = [
            self._txn.pack(
                (
                    numbers[source],
                    encodable(name),
                    date.toordinal() if date else 0,
                    collection,
                    size,
                )
            )
            for (source, name, date, collection), size in zip(
                batch.documents, batch.paragraphs, strict=True
            )
        ]
        self._txn.append(self._tables.documents, first, records)
        return list(numbers.values()), first

    def add(self, keys: Sequence[bytes], rows: Iterable[int], batch: Batch, now: int) -> list[int]:
        """Add the batch's documents, sources and quotations to the word types in these rows.

        Return the number that each of the batch's types has in the segments, or else -1.
        """
        source_numbers, first_document = self._add_origins(batch)
        table, pack = self._tables.provenance, self._txn.pack
        midnight = now - now % _SECONDS_A_DAY
        bounds, offered = batch.quotations.bounds, batch.quotations.ranks
        positions, seen_in, bucketed = batch.source_positions, batch.document_counts, batch.bucketed
        intake, forms = Intake(self._txn, batch.quotations), FormNumbersWriter(self._txn)
        free_numbers = count(forms.count)

        @cache
        def joined(known: tuple[int, ...], positions: tuple[int, ...]) -> tuple[int, ...]:
            added = (source_numbers[position] for position in positions)
            return tuple(dict.fromkeys((*known, *added)))[:MAX_SOURCES]

        records, numbered = [], []
        replaced: list[int] = []
        numbers = [-1] * len(batch.keys)
        unseen: tuple[Any, ...] = tuple(ProvenanceRecord(0, now, 0, 1, (), ()))
        for row, old in zip(rows, map(self._txn.cursor(table).get, keys), strict=True):
            record = unseen if old is None else unpackb(old, use_list=False)
            whole = record + unseen[len(record) :]  # format 1 wrote fewer fields
            documents, first, span, days, sources, quoted, ranks, number = whole
            if now > first + span:
                days += first + span < midnight
                span = now - first
            if (offer := bounds[row]) < bounds[row + 1]:
                held = len(quoted)
                before = ranks or (EXCERPT,) * held
                kept, ranks = _chosen(before + offered[offer : bounds[row + 1]])
                if not held:
                    quoted = [intake.take(offer + at) for at in kept]
                elif ranks != before:
                    replaced += [quoted[at] for at in range(held) if at not in kept]
                    quoted = [
                        quoted[at] if at < held else intake.take(offer + at - held) for at in kept
                    ]
            if len(sources) < MAX_SOURCES:
                sources = joined(sources, positions[row])
            if bucketed and bucketed[row]:
                if number is None:
                    number = next(free_numbers)
                    numbered.append(word_of(batch.keys[row]))
                numbers[row] = number
            documents += seen_in[row]
            records.append(pack((documents, first, span, days, sources, quoted, ranks, number)))
        self._txn.save_packed(table, zip(keys, records, strict=True))
        forms.append(numbered)
        intake.store(first_document)
        QuotationWriter(self._txn).release(replaced)
        return numbers

    def release(self, records: Sequence[ProvenanceRecord]) -> None:
        """Give up the quotations and numbers of word types that were removed."""
        QuotationWriter(self._txn).release(n for record in records for n in record.quotations)
        FormNumbersWriter(self._txn).release(r.number for r in records if r.number is not None)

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


@lru_cache(maxsize=65536)
def _chosen(ranks: tuple[int, ...]) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """Return the positions of the quotations that are worth keeping, and their ranks."""
    kept = worth_keeping(ranks)
    return kept, tuple(map(ranks.__getitem__, kept))


def ranks_of(record: ProvenanceRecord) -> Sequence[int]:
    return record.ranks or (EXCERPT,) * len(record.quotations)


def encodable(name: str) -> str:
    """Escape the surrogates that stand for a file name's undecodable bytes."""
    return name.encode("utf-8", "backslashreplace").decode()
