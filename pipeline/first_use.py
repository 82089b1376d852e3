"""Creating a store from the bundled seed when it is first opened."""

from pathlib import Path

from ..analysis.collector import without_collections
from ..store import Store


def open_or_create(path: Path, *, readonly: bool = False) -> Store:
    """Open the store, after creating it from the bundled seed if there is none."""
    if not Store.exists(path):
        _create(path)
    return Store.open(path, readonly)


def _create(path: Path) -> None:
    with without_collections():  # the seed makes a million objects and no cycle
        from .learn.seeding import create_store, read_seed  # slow to import, and rarely needed

        create_store(path, read_seed(None).lexemes).close()
