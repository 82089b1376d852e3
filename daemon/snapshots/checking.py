"""Verifying a store or a snapshot."""

from pathlib import Path

from ...store import Store, StoreError, checking
from ...store.files import is_snapshot
from . import manifest


def faults(folder: Path, *, snapshot: bool = False) -> list[str]:
    """Return what is wrong, a sentence each. With `snapshot`, a manifest must be there."""
    try:
        snapshot = snapshot or is_snapshot(folder)
        if snapshot and (found := manifest.file_faults(manifest.read(folder))):
            return found
        with Store.open(folder, readonly=True) as store:
            return checking.faults(store)
    except StoreError as error:
        return [str(error)]
