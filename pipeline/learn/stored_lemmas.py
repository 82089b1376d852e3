"""Storing the analyser's lemmas for the words of the text, once the verdicts stand."""

import heapq
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from operator import itemgetter

from ...analysis.conventions import lemma_of
from ...analysis.origins import is_entered
from ...analysis.stamp import analyser_stamp
from ...grammar.spelling import capitalised
from ...store import Store, View
from ...store.lemmas import FoundLemma, count_up_to, packed_lemmas
from ...store.watching import WatchedView
from ..parallel.ordered_map import Workers
from .batches import batched, map_batches

# Three in four word types are rarer than this, and their lemmas take the longest to work out.
OFTEN = 4
_WORDS_A_COMMON_ONE = 2_000_000  # about 80,000 words occur once in so many, in any large text
_BATCH_WORDS = 10_000
_backwards = itemgetter(slice(None, None, -1))


def store_lemmas(
    store: Store, least_count: int, workers: Workers, progress: Callable[[int, int], None] | None
) -> None:
    """Work out and store the lemmas of the words that occur at least so often.

    It stops as soon as another process changes an entry.
    """
    with store.write() as writer:
        writer.lemmas.begin(analyser_stamp())
    with store.read() as view:
        total, pieces = _survey(view, least_count)
    keys = heapq.merge(_types(store, least_count), pieces, key=_backwards)
    done = 0
    waiting: list[tuple[bytes, bytes]] = []
    for batch, packed in map_batches(store, _lemmas, batched(keys, _BATCH_WORDS), workers):
        done += len(batch)
        waiting = sorted(waiting + packed)
        # A key beyond the batch's last would keep the next batches from filling their pages.
        due = count_up_to(waiting, batch[-1])
        with store.write() as writer:
            if not writer.lemmas.add(waiting[:due]):
                return
        del waiting[:due]
        if progress:
            progress(min(done, total), total)
    with store.write() as writer:
        writer.lemmas.add(waiting)


def _survey(view: View, least_count: int) -> tuple[int, list[str]]:
    """Return the number of words to do, and the pieces among them, in the store's order.

    Many tokenizers cut at hyphens, and the text may have a piece nowhere else: Nimmerleins-Tag.
    """
    types, pieces = 0, set()
    for key in view.evidence.words_counted(least_count):
        types += 1
        if "-" in key:
            pieces.update(key.split("-"))
    unseen = pieces - view.evidence.among(pieces) - {""}
    return types + len(unseen), sorted(unseen, key=_backwards)


def _types(store: Store, least_count: int) -> Iterator[str]:
    """Yield the word types without holding them all, or a view for long."""
    keys = [""]
    while keys:
        with store.read() as view:
            keys = list(islice(view.evidence.words_counted(least_count, keys[-1]), _BATCH_WORDS))
        yield from keys


def _lemmas(view: View, keys: list[str]) -> list[tuple[bytes, bytes]]:
    watched, found = WatchedView(view), []
    common_from = max(OFTEN, view.journal.totals().words // _WORDS_A_COMMON_ONE)
    for key in keys:
        may_keep_to_form = is_entered(view, key)  # watching any other word would only cost time
        for word, count in _as_written(view, key):
            if may_keep_to_form:
                watched.watch(word.lower())
            lemma = lemma_of(watched if may_keep_to_form else view, word)
            of_own_form = may_keep_to_form and watched.kept_to_form
            found.append(FoundLemma(word, lemma, of_own_form, count >= common_from))
    return packed_lemmas(found)


def _as_written(view: View, key: str) -> Iterable[tuple[str, int]]:
    """Return a word type's spellings in the text with their counts, or a piece's usual ones."""
    if not (evidence := view.evidence.get(key)):
        return dict.fromkeys((key, capitalised(key)), 0).items()
    plain = evidence.cf - sum(evidence.spellings.values())
    counts = (key, evidence.tf - evidence.cf), (capitalised(key), plain)
    return [pair for pair in (*counts, *evidence.spellings.items()) if pair[1]]
