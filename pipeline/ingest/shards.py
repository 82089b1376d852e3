"""A batch's worth of new paragraphs, and the pure function that counts it."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice, pairwise

import numpy as np

from ...crawlers import Document
from ...learner.counting.count import count
from ...learner.counting.tally import Tally
from ...store import MAX_SOURCES, Batch, Origin, Size
from ...store.packing import packed_evidence, packed_keys
from ...store.quotations import day_rank
from ...store.segments import BACKGROUND, Bucket
from .quotations import quotations


@dataclass(slots=True)
class Shard:
    """Paragraphs that are counted together, grouped by their documents."""

    abbreviations: frozenset[str] = frozenset()  # those of the settings
    origins: list[Origin] = field(default_factory=list)
    documents: list[list[str]] = field(default_factory=list)  # each one's paragraphs
    digests: list[bytes] = field(default_factory=list)  # of all paragraphs, in their order
    characters: int = 0

    def add(self, origin: Origin, paragraphs: Mapping[bytes, str]) -> None:
        """Add a document's paragraphs, by digest. A document with none counts for nothing."""
        if paragraphs:
            self.origins.append(origin)
            self.documents.append(list(paragraphs.values()))
            self.digests.extend(paragraphs)
            self.characters += sum(map(len, paragraphs.values()))

    def without(self, seen: Callable[[bytes], bool]) -> "Shard":
        rest, digests = Shard(self.abbreviations), iter(self.digests)
        for origin, texts in zip(self.origins, self.documents, strict=True):
            pairs = zip(islice(digests, len(texts)), texts, strict=True)
            rest.add(origin, {digest: text for digest, text in pairs if not seen(digest)})
        return rest


def origin_of(document: Document) -> Origin:
    return Origin(document.source, document.identifier, document.date, document.collection)


def count_shard(shard: Shard) -> Batch:
    """Count a shard and pack the result. This needs no store, so it can run anywhere."""
    # In this order a bucket's documents lie together, and a word's first sentence is its earliest.
    buckets = [origin.bucket for origin in shard.origins]
    order = sorted(
        range(len(buckets)), key=lambda at: (day_rank(buckets[at].date), buckets[at].key)
    )
    numbers = {BACKGROUND: -1}
    groups = [numbers.setdefault(buckets[at], len(numbers) - 1) for at in order]
    tally = count([shard.documents[at] for at in order], shard.abbreviations, groups)
    sizes = _sizes([buckets[at] for at in order], tally.document_words.tolist())
    bucketed = np.bincount(tally.by_group.types, minlength=len(tally.types)) > 0
    positions: dict[str, int] = {}
    source_of = [positions.setdefault(origin.source, len(positions)) for origin in shard.origins]
    return Batch(
        documents=shard.origins,
        paragraphs=list(map(len, shard.documents)),
        sources=list(positions),
        words=tally.words,
        keys=packed_keys(tally),
        counts=packed_evidence(tally),
        document_counts=tally.documents.tolist(),
        source_positions=_sources_by_type(tally, [source_of[at] for at in order], len(positions)),
        quotations=quotations(tally, shard.documents, shard.origins, order),
        buckets=sizes,
        uses=tally.by_group if sizes else None,
        bucketed=bucketed.tolist() if sizes else (),
    )


def _sizes(buckets: Sequence[Bucket], words: Sequence[int]) -> dict[Bucket, Size]:
    """Return the size of each bucket but the background, given each document's bucket and words."""
    held = defaultdict(list)
    for bucket, length in zip(buckets, words, strict=True):
        held[bucket].append(length)
    return {b: Size(sum(lengths), len(lengths)) for b, lengths in held.items() if b != BACKGROUND}


def _sources_by_type(tally: Tally, source_of: Sequence[int], sources: int) -> list[tuple[int, ...]]:
    if sources <= 1:
        return [(0,)] * len(tally.types)
    types, documents = tally.occurrences
    pairs = np.sort(types.astype(np.int64) * sources + np.asarray(source_of)[documents])
    pairs = pairs[np.diff(pairs, prepend=-1) != 0]
    bounds = np.searchsorted(pairs, np.arange(len(tally.types) + 1) * sources).tolist()
    found = tuple((pairs % sources).tolist())
    return [found[start : min(end, start + MAX_SOURCES)] for start, end in pairwise(bounds)]
