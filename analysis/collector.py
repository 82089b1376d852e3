"""Pausing the garbage collector."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def without_collections() -> Iterator[None]:
    """For work that leaves hardly any cycles, where the collector's searches only cost time."""
    if was_enabled := gc.isenabled():  # or another thread may just have enabled it for good
        gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
