"""A pool of worker processes that end with their parent."""

import gc
import multiprocessing
import os
import signal
import threading
from concurrent.futures import ProcessPoolExecutor


def start_pool(jobs: int) -> ProcessPoolExecutor:
    context = multiprocessing.get_context("spawn")  # LMDB's handles must not be forked
    return ProcessPoolExecutor(jobs, context, _prepare_worker)


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    gc.disable()  # the work makes millions of objects and hardly a cycle
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # each worker has one core
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if (parent := multiprocessing.parent_process()) is not None:
        parent.join()
        os._exit(1)
