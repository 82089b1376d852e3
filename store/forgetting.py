"""Taking counted paragraphs out again: the reverse of `Writer.merge`."""

from collections.abc import Callable, Collection, Mapping
from typing import TypeVar

from ..learner.evidence import Evidence
from .batch import Batch
from .provenance import encodable
from .tables import number_key, unpack
from .views import Writer

_Name = TypeVar("_Name")


def subtract(
    writer: Writer, batch: Batch, digests: Collection[bytes], is_quoted: Callable[[str], bool]
) -> bool:
    """Take away the counts of these paragraphs, and the quotations that `is_quoted` finds.

    If one of the paragraphs is not counted, change nothing and return False.
    """
    txn, tables = writer.txn, writer.txn.tables
    if not all(map(writer.evidence.has_seen, digests)):
        return False
    for digest in digests:
        txn.delete(tables.seen, digest)
    types = txn.size(tables.evidence)
    numbers = []
    for key, counts, seen_in in zip(batch.keys, batch.counts, batch.document_counts, strict=True):
        numbers += _subtract_type(writer, key, Evidence(*unpack(counts)), seen_in, is_quoted)
    unquoted = {writer.provenance.quotation_record(number).document for number in numbers}
    writer.provenance.remove_quotations(numbers)
    documents = _remove_documents(writer, batch, unquoted)
    gone = {"documents": documents, "paragraphs": len(digests), "words": batch.words}
    writer.journal.note_forgotten(gone)
    writer.journal.note_dropped(types - txn.size(tables.evidence))
    return True


def _subtract_type(
    writer: Writer, key: bytes, counts: Evidence, seen_in: int, is_quoted: Callable[[str], bool]
) -> list[int]:
    """Subtract one word type's counts, and return the numbers of the quotations it gave up."""
    txn, provenance = writer.txn, writer.provenance
    stored, seen = txn.load(txn.tables.evidence, key), provenance.record(key)
    if stored is None or seen is None:  # too long to be kept, or dropped as rare
        return []
    rest = _less(Evidence(*stored), counts)
    if not rest.tf:
        writer.evidence.remove(key)
        return list(seen.quotations)
    writer.evidence.put(key, rest)
    gone = [n for n in seen.quotations if is_quoted(provenance.quotation_record(n).text)]
    kept = [number for number in seen.quotations if number not in gone]
    documents = max(seen.documents - seen_in, 1)
    txn.save(txn.tables.provenance, key, seen._replace(documents=documents, quotations=kept))
    return gone


def _remove_documents(writer: Writer, batch: Batch, unquoted: set[int]) -> int:
    """Remove the batch's documents unless they are still quoted, and return their number.

    One that was read under another name is known by the quotations that it just lost.
    """
    txn, source_name = writer.txn, writer.provenance.source_name
    origins = {(encodable(source), encodable(name)) for source, name in batch.documents}
    identifiers = {name for _, name in origins}
    source_of = {}
    named = set()
    for key, packed in txn.cursor(txn.tables.documents):
        source, identifier = unpack(packed)
        source_of[number := int.from_bytes(key)] = source
        if identifier in identifiers and (source_name(source), identifier) in origins:
            named.add(number)
    quoted = {document for document, _ in txn.values(txn.tables.quotations)}
    renamed = sorted(unquoted - named - quoted)[: max(len(batch.documents) - len(named), 0)]
    gone = [*(named - quoted), *renamed]
    for number in gone:
        txn.delete(txn.tables.documents, number_key(number))
    sources = {source_of.pop(number) for number in gone}
    if emptied := sources - set(source_of.values()):
        _remove_mentions(writer, batch.keys, emptied)
    return len(gone)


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
