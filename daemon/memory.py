"""Keeping glibc's heap small in a process with many short-lived threads."""

import ctypes
import gc

_libc = ctypes.CDLL(None)
_M_ARENA_MAX = -8


def share_one_heap() -> None:
    """Make all threads use one heap.

    By default each thread gets a heap, which stays as large as it has ever been.
    """
    if hasattr(_libc, "mallopt"):
        _libc.mallopt(_M_ARENA_MAX, 1)


def give_back() -> None:
    """Collect garbage, and return the heap's free memory to the system."""
    gc.collect()
    if hasattr(_libc, "malloc_trim"):
        _libc.malloc_trim(0)
