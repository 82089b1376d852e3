"""Subtracting documents from the evidence: select what was counted, count it again, take it out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice

from ...crawlers import Document
from ...grammar.text.paragraphs import paragraphs
from ...store import Origin, Store, View, paragraph_digest
from ...store.forgetting import subtract
from ..learn.learning import RELEARNING, sole_learner
from .local import BATCH_CHARACTERS, BATCH_PARAGRAPHS
from .shards import Shard, count_shard


@dataclass(frozen=True, slots=True)
class ForgetReport:
    documents: int = 0  # that the store no longer has
    paragraphs: int = 0
    words: int = 0
    not_counted: int = 0  # distinct paragraphs of the text that the store does not have


def forget(
    store: Store, documents: Iterable[Document], abbreviations: frozenset[str] = frozenset()
) -> ForgetReport:
    """Subtract each paragraph that the store has counted, whichever document brought it.

    Every batch is committed on its own. The next `learn` then weighs every word again.
    """
    gone = forgotten = words = 0
    met: set[bytes] = set()
    for shard in _shards(store, documents, abbreviations, met):
        with store.read() as view:
            counted = _as_counted(view, shard)
        batch = count_shard(counted)
        text = _Text(chain.from_iterable(shard.documents))
        # A learner under way would end by declaring its older verdicts up to date.
        with sole_learner(store), store.write() as writer:
            before = writer.journal.totals()
            if not subtract(writer, batch, counted.digests, text.holds):
                # Another writer took some of it first. Under the lock, that cannot happen again.
                rest = _as_counted(writer, shard)
                if rest.digests:
                    subtract(writer, count_shard(rest), rest.digests, text.holds)
            writer.meta.set(RELEARNING, True)
            after = writer.journal.totals()
        gone += before.documents - after.documents
        forgotten += before.paragraphs - after.paragraphs
        words += before.words - after.words
    return ForgetReport(gone, forgotten, words, len(met) - forgotten)


def _shards(
    store: Store, documents: Iterable[Document], abbreviations: frozenset[str], met: set[bytes]
) -> Iterator[Shard]:
    """Yield the paragraphs that the store has counted, and add all digests to `met`."""
    shard = Shard(abbreviations)
    for document in documents:
        texts = {paragraph_digest(text): text for text in paragraphs(document.text)}
        with store.read() as view:
            counted = {
                d: text for d, text in texts.items() if d not in met and view.evidence.has_seen(d)
            }
        met.update(texts)
        shard.add(Origin(document.source, document.identifier), counted)
        if shard.characters >= BATCH_CHARACTERS or len(shard.digests) >= BATCH_PARAGRAPHS:
            yield shard
            shard = Shard(abbreviations)
    if shard.digests:
        yield shard


def _as_counted(view: View, shard: Shard) -> Shard:
    """Return the paragraphs that are counted, each in the document that brought it to the store.

    So they leave the day and the collection that have them, whatever the files say now.
    """
    known: defaultdict[int, dict[bytes, str]] = defaultdict(dict)
    counted, digests = Shard(shard.abbreviations), iter(shard.digests)
    for origin, texts in zip(shard.origins, shard.documents, strict=True):
        unknown = {}
        for digest, text in zip(islice(digests, len(texts)), texts, strict=True):
            if (document := view.evidence.document_of(digest)) is not None:
                known[document][digest] = text
            elif view.evidence.has_seen(digest):
                unknown[digest] = text
        counted.add(origin, unknown)
    for document, brought in known.items():
        counted.add(view.provenance.origin(document), brought)
    return counted


class _Text:
    """Paragraphs by their words, so that finding a quotation does not mean reading them all."""

    def __init__(self, texts: Iterable[str]) -> None:
        self._holders: defaultdict[str, list[str]] = defaultdict(list)
        for text in texts:
            for word in set(text.split()):
                self._holders[word].append(text)

    def holds(self, quotation: str) -> bool:
        words = quotation.split()
        whole = words[1:-1] or words  # the outer ones may be cut
        holders = min((self._holders.get(word, ()) for word in whole), key=len, default=())
        return any(quotation in text for text in holders)
