"""Verifying the counts by day and collection against the documents and the evidence."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from .form_numbers import FormNumbers
from .records import DocumentRecord, ProvenanceRecord
from .segment_arrays import as_segments
from .segments import BACKGROUND, BLOCK_BYTES, Bucket, Segment, date_of
from .tables import unpack, word_of
from .views import View


def bucket_faults(view: View) -> Iterator[str]:
    """Compare each bucket's size with its documents and its segments."""
    tables, sizes = view.txn.tables, view.usage.buckets()
    records = (DocumentRecord(*fields) for fields in view.txn.values(tables.documents))
    documents = Counter(Bucket(date_of(record.day), record.collection) for record in records)
    counted: Counter[Bucket] = Counter()
    for key, packed in view.txn.cursor(tables.segments):
        bucket = Bucket.of_key(key[:-BLOCK_BYTES])
        cells, counts, holders = (np.array(column, np.int64) for column in Segment.unpacked(packed))
        if (np.diff(cells) <= 0).any() or (counts < np.maximum(holders, 1)).any():
            yield f"the counts of {_shown(bucket)} contradict each other"
        counted[bucket] += int(counts.sum())
    for bucket in dict.fromkeys([*sizes, *documents, *counted]):
        if (size := sizes.get(bucket)) is None:
            if bucket != BACKGROUND:
                yield f"the size of {_shown(bucket)} is missing"
        elif size.documents != documents[bucket]:
            yield f"{_shown(bucket)} counts {size.documents} documents, but has {documents[bucket]}"
        elif _is_exact(view) and size.words < counted[bucket]:
            yield f"{_shown(bucket)} counts {size.words} words, but has {counted[bucket]}"
    words, total = sum(size.words for size in sizes.values()), view.journal.totals().words
    if _is_exact(view) and (words > total or (words < total and not documents[BACKGROUND])):
        yield f"they have {words} words, but the store has {total}"


def subtotal_faults(view: View) -> Iterator[str]:
    """Compare the subtotal with the days that it sums up."""
    usage = view.usage
    if last_day := usage.subtotal.last_day:
        expected = as_segments(usage.plain_sums(usage.subtotal.covered(usage.buckets())))
        if list(expected) != list(usage.subtotal.segments()):
            yield f"the subtotal up to {last_day} differs from its days"


def form_faults(view: View) -> Iterator[str]:
    """Compare each word type's counts in the buckets with its evidence."""
    sizes, words = view.usage.buckets(), FormNumbers(view.txn).words()
    counts, documents = (each.sum(axis=1).tolist() for each in view.usage.plain_sums(sizes))
    bucketed = sum(size.documents for size in sizes.values())
    is_all = _is_exact(view) and bucketed == view.journal.totals().documents
    numbered = 0
    for key, packed in view.txn.cursor(view.txn.tables.provenance):
        number = (seen := ProvenanceRecord(*unpack(packed))).number
        if number is None and not is_all:
            continue
        word, numbered = word_of(key), numbered + (number is not None)
        if number is None or words[number : number + 1] != [word]:
            yield f"the number of {word} is missing"
        elif (evidence := view.evidence.get(word)) is None:
            continue  # another check reports it
        elif counts[number] > evidence.tf or (is_all and counts[number] < evidence.tf):
            yield f"{word} occurs {evidence.tf} times, but they add up to {counts[number]}"
        elif is_all and documents[number] != seen.documents:
            yield f"{word} is in {seen.documents} documents, but they add up to {documents[number]}"
    if (surplus := sum(map(bool, words)) - numbered) > 0:
        yield f"{surplus} numbers belong to no word type"


def _is_exact(view: View) -> bool:
    """Tell whether all sums must hold. `forget` may have counted otherwise than `ingest` did."""
    return not view.journal.forgotten()


def _shown(bucket: Bucket) -> str:
    day = str(bucket.date or "the undated text")
    return f"{day} in {bucket.collection}" if bucket.collection else day
