"""The pipeline from documents to stored evidence: select, count, merge."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass

from ...crawlers import Document
from ...grammar.text.paragraphs import paragraphs
from ...store import Batch, Store, paragraph_digest
from .counting import count_shards
from .shards import Shard, count_shard, origin_of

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
    with closing(count_shards(selection.shards(documents, abbreviations), jobs)) as counted:
        for shard, batch in counted:
            stored, batch = _commit(store, shard, batch, now)
            selection.release(shard)
            stored_documents += len(stored.origins)
            stored_paragraphs += len(stored.digests)
            words += batch.words
            if progress is not None:
                progress(batch.words)
            del shard, stored, batch  # or they would stay in memory while the next is counted
    repeated = selection.paragraphs_read - stored_paragraphs
    return IngestReport(stored_documents, stored_paragraphs, repeated, words)


def _commit(store: Store, shard: Shard, batch: Batch, now: float) -> tuple[Shard, Batch]:
    """Merge a counted shard, and return what of it was stored."""
    with store.write() as writer:
        if not writer.merge(batch, shard.digests, now):
            # Another writer brought some of it first. Under the lock, that cannot happen again.
            shard = shard.without(writer.evidence.has_seen)
            batch = count_shard(shard)
            if shard.digests:
                writer.merge(batch, shard.digests, now)
    return shard, batch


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
            if shard.characters >= BATCH_CHARACTERS or len(shard.digests) >= BATCH_PARAGRAPHS:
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
