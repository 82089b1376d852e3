"""Asking the store about batches of words, in this process or in a pool of others."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from itertools import islice
from pathlib import Path
from typing import TypeVar

from ...store import Store, View
from ..parallel.ordered_map import Workers, ordered_map

_Answer = TypeVar("_Answer")
_Batch = TypeVar("_Batch")
_Question = Callable[[View, _Batch], _Answer]
_AHEAD = 4  # batches for each worker, so that none idles while the caller commits


def batched(words: Iterable[str], size: int) -> Iterator[list[str]]:
    unread = iter(words)
    return iter(lambda: list(islice(unread, size)), [])


def map_batches(
    store: Store,
    question: _Question[_Batch, _Answer],
    batches: Iterable[_Batch],
    workers: Workers,
) -> Iterator[tuple[_Batch, _Answer]]:
    """Yield each batch with its answer, in order. Each is asked in a view of its own."""
    return ordered_map(
        partial(_ask, store, question),
        batches,
        workers,
        ahead=_AHEAD * workers.jobs,
        in_worker=partial(_ask_at, store.path, question),
    )


def _ask(store: Store, question: _Question[_Batch, _Answer], batch: _Batch) -> _Answer:
    with store.read() as view:
        return question(view, batch)


def _ask_at(path: Path, question: _Question[_Batch, _Answer], batch: _Batch) -> _Answer:
    return _ask(_kept_open(path), question, batch)


@cache
def _kept_open(path: Path) -> Store:
    """Open a store until the worker ends, since mapping its pages again for each batch is slow."""
    return Store.open(path, readonly=True)
