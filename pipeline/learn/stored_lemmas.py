"""Storing the analyser's lemmas for the words that the text repeats, once the verdicts stand."""

import gc
from collections.abc import Iterable
from functools import partial
from pathlib import Path

from ...analysis.conventions import lemma_of, release
from ...grammar.spelling import capitalised
from ...store import Store, View
from ...store.lemmas import Lemmas
from ..parallel.ordered_map import Workers, ordered_map

# Half of a text's word types occur once. Theirs would take longer than all the others' together.
LEAST_COUNT = 2
_BATCH_WORDS = 20_000


def store_lemmas(store: Store, words: Iterable[str], workers: Workers) -> None:
    """Work out and store the lemmas of those word types that occur often enough."""
    listed = list(words)
    batches = [listed[at : at + _BATCH_WORDS] for at in range(0, len(listed), _BATCH_WORDS)]
    with store.read() as view:
        listing = view.listed.version()
    for _, found in ordered_map(partial(_batch, store.path), batches, workers, ahead=len(batches)):
        with store.write() as writer:
            if writer.listed.version() != listing:  # a decision or a seed has outdated the batch
                return
            writer.lemmas.put(found, release())


def _batch(path: Path, words: list[str]) -> list[Lemmas]:
    with Store.open(path, readonly=True) as store, store.read() as view:
        found = list(filter(None, map(partial(_lemmas, view), words)))
    if not gc.isenabled():  # as in a worker; the guessers' caches form a reference cycle
        gc.collect(0)
    return found


def _lemmas(view: View, word: str) -> Lemmas | None:
    evidence = view.evidence.get(word)
    if not evidence or evidence.tf < LEAST_COUNT:
        return None
    in_lower_case = lemma_of(view, word) if evidence.tf > evidence.cf else None
    is_capitalised = evidence.cf > sum(evidence.spellings.values())
    return Lemmas(
        word, in_lower_case, lemma_of(view, capitalised(word)) if is_capitalised else None
    )
