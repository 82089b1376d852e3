"""Counting shards, in this process or in a pool of others."""

from collections.abc import Generator, Iterator

from ...store import Batch
from ..parallel.ordered_map import Workers, ordered_map
from .shards import Shard, count_shard


def count_shards(shards: Iterator[Shard], jobs: int) -> Generator[tuple[Shard, Batch], None, None]:
    """Yield each shard with its counts, in order. A single shard is not worth starting a pool."""
    with Workers(jobs, "counting") as workers:
        # One more than there are workers, so that none idles while a result is merged.
        yield from ordered_map(count_shard, shards, workers, ahead=jobs + 1, few=1)
