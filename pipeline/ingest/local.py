"""The pipeline from documents to stored evidence: select, count, merge."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from itertools import chain, islice

from ...crawlers import Document
from ...grammar.text.paragraphs import paragraphs
from ...store import Store, paragraph_digest
from .shards import Shard, origin_of
from .stages import count_and_merge

# Larger batches merge a common word less often; smaller ones need less memory, and an
# interruption loses less.
BATCH_CHARACTERS = 18_000_000
BATCH_PARAGRAPHS = 200_000  # bounds a batch of very short lines


@dataclass(frozen=True, slots=True)
class IngestReport:
    documents: int = 0  # those with a new paragraph
    new_paragraphs: int = 0
    repeated_paragraphs: int = 0
    words: int = 0  # in the new paragraphs


def ingest(
    store: Store,
    documents: Iterable[Document],
    *,
    jobs: int = 1,
    now: float,
    progress: Callable[[int], None] | None = None,
    abbreviations: frozenset[str] = frozenset(),
) -> IngestReport:
    """Count each paragraph that the store has not seen, and mark its word types dirty.

    Every batch is committed on its own, so running again resumes an interrupted run. `progress`
    is told the number of words in each committed batch.
    """
    selection = _Selection(store)
    stored_documents = stored_paragraphs = words = 0
    shards = selection.shards(documents, abbreviations)
    if jobs > 1:
        first = list(islice(shards, 1))
        jobs = jobs if any(map(_is_full, first)) else 1  # less text is not worth starting workers
        shards = chain(iter(first), shards)  # an iterator lets go of its list at the end
        del first
    with closing(count_and_merge(store, shards, jobs, now)) as merged:
        for shard, (stored, batch) in merged:
            selection.release(shard)
            stored_documents += len(stored.origins)
            stored_paragraphs += len(stored.digests)
            words += batch.words
            if progress is not None:
                progress(batch.words)
            del shard, stored, batch  # or they would stay in memory while the next is counted
    repeated = selection.paragraphs_read - stored_paragraphs
    return IngestReport(stored_documents, stored_paragraphs, repeated, words)


def _is_full(shard: Shard) -> bool:
    return shard.characters >= BATCH_CHARACTERS or len(shard.digests) >= BATCH_PARAGRAPHS


class _Selection:
    """Picks the paragraphs that are neither in the store nor on their way there."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._under_way: set[bytes] = set()
        self.paragraphs_read = 0

    def shards(
        self, documents: Iterable[Document], abbreviations: frozenset[str]
    ) -> Iterator[Shard]:
        shard = Shard(abbreviations)
        for document in documents:
            shard.add(origin_of(document), self._new(document))
            if _is_full(shard):
                yield shard
                shard = Shard(abbreviations)
        if shard.digests:
            yield shard

    def release(self, shard: Shard) -> None:
        self._under_way.difference_update(shard.digests)

    def _new(self, document: Document) -> dict[bytes, str]:
        texts = paragraphs(document.text)
        self.paragraphs_read += len(texts)
        with self._store.read() as view:
            new = {
                digest: text
                for digest, text in zip(map(paragraph_digest, texts), texts, strict=True)
                if digest not in self._under_way and not view.evidence.has_seen(digest)
            }
        self._under_way.update(new)
        return new
