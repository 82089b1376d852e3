"""Opening a store, which is made from the bundled seed on first use."""

from pathlib import Path

from ..store import Store


def open_or_create(path: Path, *, readonly: bool = False) -> Store:
    if not Store.exists(path):
        from .seeding import create_store, read_seed  # too heavy for every lookup

        create_store(path, read_seed(None).lexemes).close()
    return Store.open(path, readonly)
