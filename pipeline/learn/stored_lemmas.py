"""Storing the analyser's lemmas for the words of the text, once the verdicts stand."""

from collections.abc import Callable, Iterator

from ...analysis.conventions import lemma_of
from ...analysis.stamp import analyser_stamp
from ...grammar.spelling import capitalised
from ...store import Store, View
from ...store.lemmas import FoundLemma, packed_lemmas
from ...store.watching import WatchedView
from ..parallel.ordered_map import Workers
from .batches import batched, map_batches

# Three in four word types are rarer than this, and their lemmas take the longest to work out.
OFTEN = 4
_BATCH_WORDS = 20_000


def store_lemmas(
    store: Store, least_count: int, jobs: int, progress: Callable[[int, int], None] | None
) -> None:
    """Work out and store the lemmas of the words that occur at least so often.

    It stops as soon as another process changes an entry.
    """
    with store.write() as writer:
        writer.lemmas.begin(analyser_stamp())
    with store.read() as view:
        batches = list(batched(view.evidence.words_counted(least_count), _BATCH_WORDS))
    done, total = 0, sum(map(len, batches))
    with Workers(jobs if len(batches) > 1 else 1, "learning") as workers:
        for batch, packed in map_batches(store, _lemmas, batches, workers):
            with store.write() as writer:
                if not writer.lemmas.add(packed):
                    return
            done += len(batch)
            if progress:
                progress(done, total)


def _lemmas(view: View, keys: list[str]) -> list[tuple[bytes, bytes]]:
    watched = WatchedView(view)
    words = [word for key in keys for word in _as_written(view, key)]
    # Many tokenizers cut at hyphens, and the text may have a piece nowhere else: Nimmerleins-Tag.
    pieces = {piece for word in words if "-" in word for piece in word.split("-")}
    words += [piece for piece in pieces if not view.evidence.counts(piece.lower())]
    return packed_lemmas([_found(watched, word) for word in words])


def _found(view: WatchedView, word: str) -> FoundLemma:
    view.watch(word.lower())
    lemma = lemma_of(view, word)
    return FoundLemma(word, lemma, view.kept_to_form)


def _as_written(view: View, key: str) -> Iterator[str]:
    """Yield the spellings that the text has for a word type."""
    if evidence := view.evidence.get(key):
        if evidence.tf > evidence.cf:
            yield key
        if evidence.cf > sum(evidence.spellings.values()):
            yield capitalised(key)
        yield from evidence.spellings
