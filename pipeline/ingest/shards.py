"""A batch's worth of new paragraphs, and the pure function that counts it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice, pairwise

import numpy as np

from ...learner.counting.count import count
from ...learner.counting.tally import Tally
from ...store import MAX_SOURCES, Batch, Origin
from ...store.packing import packed_evidence, packed_keys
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


def count_shard(shard: Shard) -> Batch:
    """Count a shard and pack the result. This needs no store, so it can run anywhere."""
    tally = count(shard.documents, shard.abbreviations)
    positions: dict[str, int] = {}
    source_of = [positions.setdefault(origin.source, len(positions)) for origin in shard.origins]
    return Batch(
        documents=shard.origins,
        sources=list(positions),
        words=tally.words,
        keys=packed_keys(tally),
        counts=packed_evidence(tally),
        document_counts=tally.documents.tolist(),
        source_positions=_sources_by_type(tally, source_of, len(positions)),
        quotations=quotations(tally, shard.documents),
    )


def _sources_by_type(tally: Tally, source_of: Sequence[int], sources: int) -> list[tuple[int, ...]]:
    if sources <= 1:
        return [(0,)] * len(tally.types)
    types, documents = tally.occurrences
    pairs = np.sort(types.astype(np.int64) * sources + np.asarray(source_of)[documents])
    pairs = pairs[np.diff(pairs, prepend=-1) != 0]
    bounds = np.searchsorted(pairs, np.arange(len(tally.types) + 1) * sources).tolist()
    found = tuple((pairs % sources).tolist())
    return [found[start : min(end, start + MAX_SOURCES)] for start, end in pairwise(bounds)]
