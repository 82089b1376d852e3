"""Creating a store from the bundled seed when it is first opened."""

import gc
from pathlib import Path

from ..store import Store


def open_or_create(path: Path, *, readonly: bool = False) -> Store:
    """Open the store, after creating it from the bundled seed if there is none."""
    if not Store.exists(path):
        _create(path)
    return Store.open(path, readonly)


def _create(path: Path) -> None:
    was_collecting = gc.isenabled()
    gc.disable()  # the seed makes a million objects and no cycle
    try:
        from .learn.seeding import create_store, read_seed  # slow to import, and rarely needed

        create_store(path, read_seed(None).lexemes).close()
    finally:
        if was_collecting:
            gc.enable()
