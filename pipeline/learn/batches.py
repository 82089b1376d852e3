"""Asking the store about batches of words, in this process or in a pool of others."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import TypeVar

from ...store import Store, View
from ..parallel.ordered_map import Workers, ordered_map

_Answer = TypeVar("_Answer")
_AHEAD = 4  # batches for each worker, so that none idles while the caller commits


def batched(words: Iterable[str], size: int) -> Iterator[list[str]]:
    unread = iter(words)
    return iter(lambda: list(islice(unread, size)), [])


def map_batches(
    store: Store,
    question: Callable[[View, list[str]], _Answer],
    batches: Iterable[list[str]],
    workers: Workers,
) -> Iterator[tuple[list[str], _Answer]]:
    """Yield each batch with its answer, in order. Each is asked in a view of its own."""
    ask = partial(_ask, store.path, question)
    return ordered_map(ask, batches, workers, ahead=_AHEAD * workers.jobs)


def _ask(path: Path, question: Callable[[View, list[str]], _Answer], words: list[str]) -> _Answer:
    with Store.open(path, readonly=True) as store, store.read() as view:
        return question(view, words)
