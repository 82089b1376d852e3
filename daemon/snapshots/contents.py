"""Verifying a snapshot's copy of the store, and writing its exports."""

from collections.abc import Callable, Iterable
from functools import partial
from operator import call
from pathlib import Path
from typing import Any

from ...lexicon.exports.formats import FORMATS, export_files
from ...lexicon.exports.selection import Selection
from ...pipeline.parallel.ordered_map import Workers, ordered_map
from ...store import Store
from ...store.checking import page_faults
from ...store.files import DATA_FILE, MANIFEST_FILE, sync
from . import manifest

_ALWAYS_EXPORTED = "jsonl"
_JOBS = 2  # verifying takes about as long as an export
_POOL_BYTES = 20_000_000  # a smaller store is done before workers have started


def describe(draft: Path, formats: Iterable[str], now: float, nightly: bool) -> None:
    """Verify the copy, and add its exports and manifest, which so show the same moment."""
    (draft / MANIFEST_FILE).touch()  # makes it a snapshot, which opens without a lock file
    exports = (partial(_export, draft, n) for n in dict.fromkeys((_ALWAYS_EXPORTED, *formats)))
    # Verifying comes first: it takes the longest, and damage is then what gets reported.
    steps: list[Callable[[], Any]] = [partial(_verify, draft), *exports, partial(_settle, draft)]
    with Workers(_JOBS if (draft / DATA_FILE).stat().st_size > _POOL_BYTES else 1) as workers:
        *_, (_, data) = ordered_map(call, steps, workers, ahead=len(steps))
    with Store.open(draft, readonly=True) as copy, copy.read() as view:
        totals, store_format = view.journal.totals(), view.format
    manifest.write_manifest(draft, now, nightly, totals, store_format, data)


def _verify(draft: Path) -> None:
    with Store.open(draft, readonly=True) as copy:
        if faults := page_faults(copy):
            cause = f"the copy is damaged: {faults[0]}"
            raise manifest.SnapshotError(f"snapshots in {draft.parent}: {cause}")


def _export(draft: Path, name: str) -> None:
    with Store.open(draft, readonly=True) as copy:
        export_files(copy, name, Selection(), draft / f"lexicon{FORMATS[name].extensions[0]}")


def _settle(draft: Path) -> manifest.Checksum:
    """Wait for the disk and take the data file's checksum, while its pages are being verified."""
    sync(draft / DATA_FILE)
    return manifest.checksum(draft / DATA_FILE)
