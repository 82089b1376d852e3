"""The connection to a Dask scheduler. No other code knows Dask."""

import logging
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from importlib.metadata import version
from typing import Any, Self, TypeVar

_T = TypeVar("_T")

_ANSWER_SECONDS = 15  # a scheduler that is silent for longer counts as dead
_WORKER_SECONDS = 120  # time for a cluster to start a worker, or to replace its last one
_FETCH_SECONDS = 300  # a fetch that takes longer starts again
_LOOK_SECONDS = 1
_MOST_TASKS = 64  # their results wait for the one writer, which more workers cannot speed up
_KEPT = "what was stored stays, and the same command goes on from there"


class ClusterError(Exception):
    """The cluster cannot do the work. The message names its address and the cause."""


class MissingExtra(Exception):
    """Dask is not installed. The message says what to install."""


class Cluster:
    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError as error:
            raise MissingExtra("--cluster needs Dask: pip install 'wortwerk[cluster]'") from error
        for name in list(logging.root.manager.loggerDict):
            if name.partition(".")[0] == "distributed":  # they would print tracebacks
                logging.getLogger(name).setLevel(logging.CRITICAL)
        self._address = address
        self._version = version("wortwerk")
        connect: Any = distributed.Client
        try:
            self._client = connect(address, timeout=_ANSWER_SECONDS, set_as_default=False)
        except Exception as error:
            cause = error.__cause__ or error
            while cause.__cause__:
                cause = cause.__cause__
            raise ClusterError(f"{address}: no Dask scheduler answers there ({cause})") from error

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(OSError):
            self._client.close(timeout=_LOOK_SECONDS)

    def run(self, task: Callable[[], _T]) -> _T:
        result: _T = self._result(self._submit(task))
        return result

    def map(self, tasks: Iterable[Callable[[], _T]]) -> Iterator[_T]:
        """Yield the results in order, with just enough tasks under way to keep workers busy."""
        futures: deque[Any] = deque()
        for task in tasks:
            futures.append(self._submit(task))
            while len(futures) > min(max(self._threads(), 1), _MOST_TASKS):
                yield self._result(futures.popleft())
        while futures:
            yield self._result(futures.popleft())

    def _submit(self, task: Callable[[], object]) -> Any:
        with self._explaining():
            # As one opaque callable, or Dask would search the arguments for its own objects.
            checked = partial(_run_checked, self._version, task)
            return self._client.submit(checked, pure=False)

    def _result(self, future: Any) -> Any:
        """Wait for a task. Dask runs it again if its worker dies."""
        last_worker = time.monotonic()
        while True:
            with self._explaining(), suppress(TimeoutError):
                future.exception(timeout=_LOOK_SECONDS)  # waits for the task without fetching
                return future.result(timeout=_FETCH_SECONDS)
            if future.status == "error":  # the timeout was the task's own
                raise ClusterError(f"{self._address}: a task timed out; {_KEPT}")
            if self._threads():
                last_worker = time.monotonic()
            elif time.monotonic() - last_worker > _WORKER_SECONDS:
                raise ClusterError(f"{self._address}: the scheduler has no workers; {_KEPT}")

    def _threads(self) -> int:
        try:
            return sum(self._client.nthreads(callback_timeout=_ANSWER_SECONDS).values())
        except Exception as error:
            raise self._lost() from error

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            if self._client.status != "running":
                raise self._lost() from error
            raise ClusterError(
                f"{self._address}: a task failed ({type(error).__name__}: {error}). The scheduler "
                f"and every worker need wortwerk {self._version}, and a worker 1 GB a thread"
            ) from error

    def _lost(self) -> ClusterError:
        return ClusterError(f"{self._address}: the scheduler stopped answering; {_KEPT}")


def _run_checked(expected: str, task: Callable[[], _T]) -> _T:
    """Run a task, unless the worker has another version of wortwerk.

    Another version might count otherwise, and counts cannot be taken back.
    """
    if (found := version("wortwerk")) != expected:
        raise RuntimeError(f"a worker has wortwerk {found}")
    return task()
