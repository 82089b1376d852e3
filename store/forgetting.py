"""Taking counted paragraphs out again: the reverse of `Writer.merge`."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import chain, repeat
from typing import TypeVar

from ..learner.evidence import Evidence
from .batch import Batch, Origin
from .provenance import encodable, ranks_of
from .quotations import QuotationWriter
from .records import DocumentRecord, ProvenanceRecord
from .segments import BACKGROUND, Bucket, date_of
from .tables import number_key, unpack
from .views import Writer

_Name = TypeVar("_Name")


def subtract(
    writer: Writer, batch: Batch, digests: Sequence[bytes], is_quoted: Callable[[str], bool]
) -> bool:
    """Take away the counts of these paragraphs, and the quotations that `is_quoted` finds.

    If one of them is not counted, or not in the batch's bucket, change nothing and return False.
    """
    txn, tables = writer.txn, writer.txn.tables
    holders = list(map(writer.evidence.document_of, digests))
    if not all(map(writer.evidence.has_seen, digests)) or not _agree(writer, batch, holders):
        return False
    for digest in digests:
        txn.delete(tables.seen, digest)
    types, lost = txn.size(tables.evidence), Counter(holders)
    gone, quotations = _shorten_documents(writer, lost), QuotationWriter(txn)
    records = list(map(writer.provenance.record, batch.keys))
    numbers = [-1 if seen is None or seen.number is None else seen.number for seen in records]
    buckets = Counter(Bucket(date_of(record.day), record.collection) for record in gone.values())
    writer.usage.subtract(batch, numbers, buckets)

    def is_forgotten(number: int) -> bool:
        document, text, _ = quotations.record(number)
        is_marked = writer.provenance.document(document).paragraphs is not None
        return document in gone or ((document if is_marked else None) in lost and is_quoted(text))

    unquoted = _subtract_types(writer, batch, records, is_forgotten)
    if None in lost:
        pairs = zip(_by_paragraph(batch), holders, strict=True)
        unmarked = {origin for origin, holder in pairs if holder is None}
        gone |= _unmarked_documents(writer, unmarked, unquoted)
    _remove_documents(writer, gone, batch.keys)
    totals = {"documents": len(gone), "paragraphs": len(digests), "words": batch.words}
    writer.journal.note_forgotten(totals)
    writer.journal.note_dropped(types - txn.size(tables.evidence))
    return True


def _by_paragraph(batch: Batch) -> list[Origin]:
    return list(chain.from_iterable(map(repeat, batch.documents, batch.paragraphs)))


def _agree(writer: Writer, batch: Batch, holders: Sequence[int | None]) -> bool:
    """Tell whether the batch has each paragraph in the bucket of the document that holds it."""
    return all(
        origin.bucket == (BACKGROUND if held is None else writer.provenance.origin(held).bucket)
        for origin, held in set(zip(_by_paragraph(batch), holders, strict=True))
    )


def _shorten_documents(writer: Writer, lost: Mapping[int | None, int]) -> dict[int, DocumentRecord]:
    """Take so many paragraphs from each document, and return the documents that have none left."""
    emptied = {}
    for number, paragraphs in lost.items():
        if number is not None:
            record = writer.provenance.document(number)
            record = record._replace(paragraphs=(record.paragraphs or 0) - paragraphs)
            writer.txn.save(writer.txn.tables.documents, number_key(number), record)
            if not record.paragraphs:
                emptied[number] = record
    return emptied


def _subtract_types(
    writer: Writer,
    batch: Batch,
    records: Sequence[ProvenanceRecord | None],
    is_forgotten: Callable[[int], bool],
) -> set[int]:
    """Subtract each word type's counts, and return the documents that lost a quotation."""
    txn, quotations = writer.txn, QuotationWriter(writer.txn)
    bucketed = writer.usage.sums(writer.usage.buckets()).counts.sum(axis=1)
    removed, released = [], []
    rows = zip(batch.keys, batch.counts, batch.document_counts, records, strict=True)
    for key, counts, seen_in, seen in rows:
        if seen is None:  # too long to be kept, or dropped as rare
            continue
        rest = _less(Evidence(*txn.load(txn.tables.evidence, key)), Evidence(*unpack(counts)))
        # Less than its days hold means that it was dropped after this text, and seen again.
        if seen.number is None or rest.tf >= bucketed[seen.number]:
            if not rest.tf:
                writer.evidence.remove(key)
                removed.append(seen)
                continue
            writer.evidence.put(key, rest)
            seen = seen._replace(documents=max(seen.documents - seen_in, 1))
        lost = list(filter(is_forgotten, seen.quotations))
        kept = {at: n for at, n in enumerate(seen.quotations) if n not in lost}
        seen = seen._replace(quotations=[*kept.values()], ranks=[ranks_of(seen)[at] for at in kept])
        txn.save(txn.tables.provenance, key, seen)
        released += lost
    given_up = {*released, *(number for seen in removed for number in seen.quotations)}
    unquoted = {quotations.record(number).document for number in given_up}
    quotations.release(released)
    writer.provenance.release(removed)
    return unquoted


def _unmarked_documents(
    writer: Writer, forgotten: Collection[Origin], unquoted: set[int]
) -> dict[int, DocumentRecord]:
    """Return the documents of format 1 that have these origins and are no longer quoted.

    One that was read under another name is known by the quotations that it just lost.
    """
    txn, source_name = writer.txn, writer.provenance.source_name
    origins = {(encodable(origin.source), encodable(origin.identifier)) for origin in forgotten}
    identifiers = {name for _, name in origins}
    unmarked = {n: record for n, record in _documents(writer) if record.paragraphs is None}
    named = {
        number
        for number, (source, identifier, *_) in unmarked.items()
        if identifier in identifiers and (source_name(source), identifier) in origins
    }
    quoted = {document for document, *_ in txn.values(txn.tables.quotations)}
    renamed = sorted((unquoted & unmarked.keys()) - named - quoted)
    gone = [*(named - quoted), *renamed[: max(len(forgotten) - len(named), 0)]]
    return {number: unmarked[number] for number in gone}


def _documents(writer: Writer) -> Iterator[tuple[int, DocumentRecord]]:
    for key, packed in writer.txn.cursor(writer.txn.tables.documents):
        yield int.from_bytes(key), DocumentRecord(*unpack(packed))


def _remove_documents(
    writer: Writer, gone: Mapping[int, DocumentRecord], keys: Collection[bytes]
) -> None:
    for number in gone:
        writer.txn.delete(writer.txn.tables.documents, number_key(number))
    sources = {record.source for record in gone.values()}
    if emptied := sources - {record.source for _, record in _documents(writer)}:
        _remove_mentions(writer, keys, emptied)


def _remove_mentions(writer: Writer, keys: Collection[bytes], emptied: set[int]) -> None:
    for key in keys:
        if (seen := writer.provenance.record(key)) and not emptied.isdisjoint(seen.sources):
            sources = [number for number in seen.sources if number not in emptied]
            writer.txn.save(writer.txn.tables.provenance, key, seen._replace(sources=sources))


def _less(total: Evidence, part: Evidence) -> Evidence:
    """Subtract, but stop at zero: a form that was dropped and seen again holds less."""
    cues, contexts = _fewer(total.cues, part.cues), _fewer(total.contexts, part.contexts)
    cf = sum(cues.values())
    return Evidence(
        tf=cf + sum(contexts.values()),
        cf=cf,
        ssf=min(max(total.ssf - part.ssf, 0), cf),
        before_capital=min(max(total.before_capital - part.before_capital, 0), cf),
        cues=cues,
        contexts=contexts,
        spellings=_fewer(total.spellings, part.spellings) if cf else {},
    )


def _fewer(counts: Mapping[_Name, int], less: Mapping[_Name, int]) -> dict[_Name, int]:
    return {name: rest for name, n in counts.items() if (rest := n - less.get(name, 0)) > 0}
