"""Reclustering batches of families, in this process or in a pool of others."""

import gc
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from ...learner.entries import Thresholds
from ...learner.reclustering import Reclustering, recluster
from ...learner.survey import Survey
from ...store import Store
from ..parallel.ordered_map import Workers, ordered_map


def recluster_batches(
    store: Store,
    thresholds: Thresholds,
    batches: Sequence[list[str]],
    workers: Workers,
    *,
    whole: bool,
) -> Iterator[tuple[list[str], Reclustering]]:
    """Yield each batch of words with its verdicts, in order. Workers never wait for the caller."""
    function = partial(_recluster, store.path, thresholds, whole)
    return ordered_map(function, batches, workers, ahead=len(batches))


def _recluster(path: Path, thresholds: Thresholds, whole: bool, words: list[str]) -> Reclustering:
    with Store.open(path, readonly=True) as store, store.read() as view:
        survey = Survey(view)
        survey.focus(words)
        result = recluster(survey, words, thresholds, whole=whole)
    if not gc.isenabled():  # as in a worker; a survey and its caches form a reference cycle
        gc.collect(0)
    return result
