"""Counting shards and merging them into the store, in this process or in others.

Merging takes the longest and cannot be shared, so it gets a worker of its own. The other workers
count, and this process is free to read.
"""

from collections import deque
from collections.abc import Generator, Iterable
from functools import partial
from pathlib import Path

from ...store import Batch, Store
from ..parallel.ordered_map import Workers, ordered_map
from .shards import Shard, count_shard

_Counted = tuple[Shard, Batch]
_Job = tuple[Batch, list[bytes]]  # and the digests of its paragraphs; the text need not travel


def count_and_merge(
    store: Store, shards: Iterable[Shard], jobs: int, now: float
) -> Generator[tuple[Shard, _Counted], None, None]:
    """Commit each shard on its own, in order, and yield it with what of it was stored."""
    waiting: deque[Shard] = deque()

    def as_job(each: _Counted) -> _Job:
        waiting.append(each[0])
        return each[1], each[0].digests

    with (
        Workers(jobs, "counting", share=jobs - 1) as counters,
        Workers(jobs, "merging", share=1) as merger,
    ):
        counted = ordered_map(count_shard, shards, counters, ahead=jobs)
        for (batch, _), is_merged in ordered_map(
            partial(_merge, store, now),
            map(as_job, counted),
            merger,
            ahead=2,
            in_worker=partial(_merge_at, store.path, now),
        ):
            shard = waiting.popleft()
            yield shard, (shard, batch) if is_merged else _merge_rest(store, shard, now)
            del shard, batch, _  # or they would stay in memory while the next is counted


def _merge(store: Store, now: float, job: _Job) -> bool:
    with store.write() as writer:
        return writer.merge(*job, now)


def _merge_at(path: Path, now: float, job: _Job) -> bool:
    with Store.open(path) as store:
        return _merge(store, now, job)


def _merge_rest(store: Store, shard: Shard, now: float) -> _Counted:
    """Merge what another writer has not brought first. Under the lock, none can do so again."""
    with store.write() as writer:
        shard = shard.without(writer.evidence.has_seen)
        batch = count_shard(shard)
        if shard.digests:
            writer.merge(batch, shard.digests, now)
    return shard, batch
