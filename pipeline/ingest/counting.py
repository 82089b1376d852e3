"""Counting shards, in this process or in a pool of others."""

import logging
from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import BrokenExecutor, Future
from itertools import chain, islice

from ...store import Batch
from ..process_pool import start_pool
from .shards import Shard, count_shard

_log = logging.getLogger(__name__)


def count_shards(shards: Iterator[Shard], jobs: int) -> Generator[tuple[Shard, Batch], None, None]:
    """Yield each shard with its counts, in order. A single shard is not worth starting a pool."""
    waiting = deque(islice(shards, 2 if jobs > 1 else 0))
    if len(waiting) > 1:
        yield from _count_in_pool(waiting, shards, jobs)
    for shard in chain(waiting, shards):
        yield shard, count_shard(shard)


def _count_in_pool(
    waiting: deque[Shard], shards: Iterator[Shard], jobs: int
) -> Iterator[tuple[Shard, Batch]]:
    """If the pool breaks, stop and leave the shards that were under way in `waiting`."""
    pool = start_pool(jobs)
    try:
        futures: deque[Future[Batch]] = deque(pool.submit(count_shard, shard) for shard in waiting)
        while waiting:
            # One more than there are workers, so that none idles while a result is merged.
            for shard in islice(shards, jobs + 1 - len(waiting)):
                waiting.append(shard)
                futures.append(pool.submit(count_shard, shard))
            batch = futures.popleft().result()
            yield waiting.popleft(), batch
    except BrokenExecutor:
        _log.warning("a counting worker died; counting goes on in one process")
    finally:
        pool.shutdown(cancel_futures=True)
