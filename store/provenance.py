"""Where and when each word type was seen. Kept apart from the counts, which the learner reads."""

from collections.abc import Sequence
from functools import cache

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
        self,
        keys: Sequence[bytes],
        documents: Sequence[int],
        sources: Sequence[tuple[int, ...]],
        quotations: Sequence[Sequence[tuple[int, str]]],
        origins: tuple[list[int], int],
        now: int,
    ) -> None:
        source_numbers, first_document = origins
        table, pack = self._tables.provenance, self._packer.pack
        next_quotation = first_quotation = self._next_number(self._tables.quotations)
        today = now // _SECONDS_A_DAY

        @cache
        def joined(known: tuple[int, ...], positions: tuple[int, ...]) -> tuple[int, ...]:
            added = (source_numbers[position] for position in positions)
            return tuple(dict.fromkeys((*known, *added)))[:MAX_SOURCES]

        records, texts = [], []
        stored = map(self._txn.cursor(table).get, keys)
        unseen = (0, now, 0, 1, (), ())
        for old, seen_in, positions, offered in zip(
            stored, documents, sources, quotations, strict=True
        ):
            total, first, span, days, known, quoted = (
                unseen if old is None else unpackb(old, use_list=False)
            )
            if now > first + span:
                days += today > (first + span) // _SECONDS_A_DAY
                span = now - first
            for document, text in offered:
                if len(quoted) == MAX_QUOTATIONS:
                    break
                texts.append(pack((first_document + document, text)))
                quoted += (next_quotation,)
                next_quotation += 1
            records.append(
                pack((total + seen_in, first, span, days, joined(known, positions), quoted))
            )
        self._save_packed(table, zip(keys, records, strict=True))
        self._append(self._tables.quotations, first_quotation, texts)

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
