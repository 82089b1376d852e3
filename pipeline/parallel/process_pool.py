"""A pool of worker processes that end with their parent, and whose death is always noticed.

The standard pool shares one pipe among its workers, and waits for ever if one is killed halfway
through sending its result. Here each worker has a pipe of its own, which ends when it does.
"""

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import ParamSpec, TypeVar

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def start_pool(jobs: int) -> Executor:
    """Return a pool that starts up to `jobs` workers as tasks arrive.

    A task raises BrokenExecutor if its worker died or could not be started.
    """
    return _Pool(jobs)


class _Pool(Executor):
    def __init__(self, jobs: int) -> None:
        self._threads = ThreadPoolExecutor(jobs)  # each tends one worker
        self._own = threading.local()
        self._workers: list[tuple[BaseProcess, Connection]] = []
        self._lock = threading.Lock()
        self._ended = False

    def submit(
        self,
        fn: Callable[_Arguments, _Result],
        /,
        *args: _Arguments.args,
        **kwargs: _Arguments.kwargs,
    ) -> Future[_Result]:
        return self._threads.submit(self._call, partial(fn, *args, **kwargs))

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """End the workers. With `cancel_futures`, running tasks end too: they write nothing."""
        self._threads.shutdown(wait and not cancel_futures, cancel_futures=cancel_futures)
        with self._lock:
            self._ended = True
            workers, self._workers = self._workers, []
        for process, _ in workers:
            process.kill()
        self._threads.shutdown()
        for process, pipe in workers:
            process.join()
            pipe.close()

    def _call(self, task: Callable[[], _Result]) -> _Result:
        result: _Result
        try:
            if not hasattr(self._own, "pipe"):
                self._own.pipe = self._start_worker()
            self._own.pipe.send(task)
            result, error = self._own.pipe.recv()
        except (EOFError, OSError) as cause:
            raise BrokenExecutor from cause
        if error is not None:
            raise error
        return result

    def _start_worker(self) -> Connection:
        context = multiprocessing.get_context("spawn")  # LMDB's handles must not be forked
        with self._lock:
            if self._ended:
                raise BrokenExecutor
            # Ctrl-C is the parent's to handle. A worker inherits this thread's mask, so it never
            # gets that signal. Starting the resource tracker later would undo the mask.
            resource_tracker.ensure_running()
            signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
            ours, theirs = context.Pipe()
            with theirs:
                process = context.Process(target=_serve, args=(theirs,))
                process.start()
            self._workers.append((process, ours))
        return ours


def _serve(pipe: Connection) -> None:
    gc.disable()  # a task makes millions of objects, and its caches last until it ends
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # each worker has one core
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            pipe.send(_outcome(pipe.recv()))
            gc.collect(0)  # only now, since what outlives one collection is never looked at again


def _outcome(task: Callable[[], object]) -> tuple[object, Exception | None]:
    try:
        return task(), None
    except Exception as error:
        return None, error


def _exit_with_parent() -> None:
    if (parent := multiprocessing.parent_process()) is not None:
        parent.join()
        os._exit(1)
