"""Reclustering batches of families, in this process or in a pool of others."""

import gc
import logging
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor
from functools import partial
from pathlib import Path
from typing import Self

from ...learner.entries import Thresholds
from ...learner.reclustering import Reclustering, recluster
from ...learner.survey import Survey
from ...store import Store
from ..process_pool import start_pool

_log = logging.getLogger(__name__)


class Reclusterer:
    def __init__(self, store: Store, thresholds: Thresholds, jobs: int, *, whole: bool) -> None:
        self._work = partial(_recluster, store.path, thresholds, whole)
        self._pool = start_pool(jobs) if jobs > 1 else None

    def map(self, batches: Sequence[list[str]]) -> Iterator[Reclustering]:
        done = 0
        try:
            for result in self._pool.map(self._work, batches) if self._pool else ():
                done += 1
                yield result
        except BrokenExecutor:
            _log.warning("a learning worker died; learning goes on in one process")
            self.__exit__()
        yield from map(self._work, batches[done:])

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        pool, self._pool = self._pool, None
        if pool:
            pool.shutdown(cancel_futures=True)


def _recluster(path: Path, thresholds: Thresholds, whole: bool, words: list[str]) -> Reclustering:
    with Store.open(path, readonly=True) as store, store.read() as view:
        result = recluster(Survey(view), words, thresholds, whole=whole)
    if not gc.isenabled():  # as in a worker; the survey's caches refer to it
        gc.collect(0)
    return result
