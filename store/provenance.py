"""Where and when each word type was seen. Kept apart from the counts, which the learner reads."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import compress

from msgpack import unpackb

from .batch import MAX_QUOTATIONS, MAX_SOURCES, Batch, paragraph_digest
from .records import Provenance, Quotation
from .tables import Transaction, number_key, word_key

_SECONDS_A_DAY = 86_400


class ProvenanceView(Transaction):
    def provenance(self, word: str) -> Provenance | None:
        record = self._load(self._tables.provenance, word_key(word))
        if record is None:
            return None
        documents, first_seen, span, days, sources, quotations = record
        return Provenance(
            documents=documents,
            sources=tuple(map(self._source, sources)),
            first_seen=first_seen,
            last_seen=first_seen + span,
            days=days,
            quotations=tuple(map(self._quotation, quotations)),
        )

    def _source(self, number: int) -> str:
        name: str = self._load(self._tables.sources, number_key(number))
        return name

    def _quotation(self, number: int) -> Quotation:
        document, text = self._load(self._tables.quotations, number_key(number))
        source, identifier = self._load(self._tables.documents, number_key(document))
        return Quotation(text, self._source(source), identifier)


class ProvenanceWriter(ProvenanceView):
    def _add_origins(self, batch: Batch) -> tuple[list[int], int]:
        """Return the numbers of the batch's sources, and that of its first document."""
        numbers = {name: self._source_number(_encodable(name)) for name in batch.sources}
        first = self._next_number(self._tables.documents)
        records = [
            self._pack((numbers[source], _encodable(identifier)))
            for source, identifier in batch.documents
        ]
        self._append(self._tables.documents, first, records)
        return list(numbers.values()), first

    def _add_provenance(
        self, keys: Sequence[bytes], rows: Iterable[int], batch: Batch, now: int
    ) -> None:
        """Note the word types in these rows of the batch."""
        source_numbers, first_document = self._add_origins(batch)
        table, pack = self._tables.provenance, self._packer.pack
        first_quotation = self._next_number(self._tables.quotations)
        midnight = now - now % _SECONDS_A_DAY
        bounds, positions = batch.quotations.bounds, batch.source_positions
        seen_in = batch.document_counts

        @cache
        def joined(known: tuple[int, ...], positions: tuple[int, ...]) -> tuple[int, ...]:
            added = (source_numbers[position] for position in positions)
            return tuple(dict.fromkeys((*known, *added)))[:MAX_SOURCES]

        records = []
        kept = bytearray(len(batch.quotations.texts))
        number = first_quotation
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
                quoted += (number,)
                kept[offer] = True
                offer += 1
                number += 1
            if len(sources) < MAX_SOURCES:
                sources = joined(sources, positions[row])
            records.append(pack((documents + seen_in[row], first, span, days, sources, quoted)))
        self._save_packed(table, zip(keys, records, strict=True))
        origins = [first_document + origin for origin in compress(batch.quotations.documents, kept)]
        quotations = zip(origins, compress(batch.quotations.texts, kept), strict=True)
        self._append(self._tables.quotations, first_quotation, list(map(pack, quotations)))

    def _source_number(self, name: str) -> int:
        digest = paragraph_digest(name)  # a name may be longer than a key
        number: int | None = self._load(self._tables.source_numbers, digest)
        if number is None:
            number = self._next_number(self._tables.sources)
            self._save(self._tables.sources, number_key(number), name)
            self._save(self._tables.source_numbers, digest, number)
        return number


def _encodable(name: str) -> str:
    """Escape the surrogates that stand for a file name's undecodable bytes."""
    return name.encode("utf-8", "backslashreplace").decode()
