"""Tagging one batch of text and rendering its sentences, in this process or in a worker."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from ...store import Store
from .annotating import TextBatch, annotated
from .conllu import ConlluSentence
from .tagger import Tagger

Render = Callable[[ConlluSentence], str]


@dataclass(frozen=True, slots=True)
class TaggedBatch:
    """The output for one batch."""

    texts: list[str]  # one for each sentence
    problems: list[str]  # what was wrong with the input


class BatchTagger:
    """Tags batches with an open store. The tagger is made when the first batch needs it."""

    def __init__(self, store: Store, abbreviations: frozenset[str] = frozenset()) -> None:
        self._store = store
        self._abbreviations = abbreviations

    @cached_property
    def _tagger(self) -> Tagger:
        return Tagger(self._abbreviations)

    def tag(self, render: Render, batch: TextBatch) -> TaggedBatch:
        """Return the batch's sentences, tagged and rendered."""
        sentences = annotated(self._store, self._tagger, batch)
        problems = [sentence.problem for sentence in sentences if sentence.problem]
        return TaggedBatch(list(map(render, sentences)), problems)


def tag_in_worker(
    store_path: Path, render: Render, batch: TextBatch, abbreviations: frozenset[str] = frozenset()
) -> TaggedBatch:
    """Tag a batch in a worker process, which must open the store for itself."""
    return _tagger_of_process(store_path, abbreviations).tag(render, batch)


@cache
def _tagger_of_process(store_path: Path, abbreviations: frozenset[str]) -> BatchTagger:
    """Return a tagger that lasts as long as the process, so that the store's pages stay mapped."""
    return BatchTagger(Store.open(store_path, readonly=True), abbreviations)
