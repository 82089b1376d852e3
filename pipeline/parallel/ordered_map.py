"""Applying a function to items in worker processes, with the results in the items' order."""

import logging
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from itertools import chain, islice
from typing import Self, TypeVar

from .process_pool import start_pool

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

_log = logging.getLogger(__name__)


class Workers:
    """Up to `jobs` processes for one or more calls of `ordered_map`; none if `jobs` is 1.

    They start when first needed, and end with the `with` block or when one of them dies. Such a
    death is logged if `activity` names what they do, as in "counting". `share` is how many of the
    jobs they take, if other workers take the rest. A single one works on the items in their order.
    """

    def __init__(self, jobs: int, activity: str | None = None, *, share: int | None = None) -> None:
        self.jobs = jobs
        self.pool = start_pool(share or jobs) if jobs > 1 else None
        self._activity = activity

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._end()

    def give_up(self) -> None:
        """End the remaining workers for good, after one has died."""
        if activity := self._activity:
            _log.warning("a %s worker died; %s goes on in one process", activity, activity)
        self._end()

    def _end(self) -> None:
        pool, self.pool = self.pool, None
        if pool:
            pool.shutdown(cancel_futures=True)


def ordered_map(
    function: Callable[[_Item], _Result],
    items: Iterable[_Item],
    workers: Workers,
    *,
    ahead: int,
    few: int = 0,
    in_worker: Callable[[_Item], _Result] | None = None,
) -> Generator[tuple[_Item, _Result], None, None]:
    """Yield each item with the function's result for it, in order.

    At most `ahead` items, which must be more than `few`, are read and not yet yielded. This
    process does the work itself if there are only `few` items, and the rest of it if a worker
    dies. Workers get the function by pickle; `in_worker` stands in for one that cannot be pickled.
    """
    unread = iter(items)
    waiting = deque(islice(unread, few + 1 if workers.pool else 0))
    if workers.pool and len(waiting) > few:
        try:
            yield from _map_in_pool(workers.pool, in_worker or function, waiting, unread, ahead)
        except BrokenExecutor:
            workers.give_up()
    for item in chain(waiting, unread):
        yield item, function(item)
        del item  # it may be large, and the next is yet to be made


def _map_in_pool(
    pool: Executor,
    function: Callable[[_Item], _Result],
    waiting: deque[_Item],
    unread: Iterator[_Item],
    ahead: int,
) -> Iterator[tuple[_Item, _Result]]:
    """Yield items with their results. An item stays in `waiting` until its result is there."""
    futures: deque[Future[_Result]] = deque(pool.submit(function, item) for item in waiting)
    while True:
        for item in islice(unread, ahead - len(waiting)):
            waiting.append(item)
            futures.append(pool.submit(function, item))
        if not waiting:
            return
        result = futures.popleft().result()
        yield waiting.popleft(), result
