"""Taking snapshots, each whole or not at all, and removing those that have expired."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from ...config.settings import SnapshotSettings
from ...store import Store, StoreError
from ...store.errors import cause_of
from ...store.files import hand_over, locked, make_folder, sync
from . import manifest
from .manifest import Snapshot, SnapshotError, latest
from .schedule import due, retained

__all__ = ["Snapshot", "SnapshotError", "create", "is_due", "latest", "prune", "take_nightly"]

_LAST_NIGHTLY = "last_nightly_snapshot"
_SCRATCH = ".unfinished"  # a snapshot on its way in or out; only the lock's holder uses it


def is_due(store: Store, settings: SnapshotSettings, now: float) -> bool:
    with store.read() as view:
        return due(view.meta.get(_LAST_NIGHTLY), settings.at, now)


def take_nightly(store: Store, settings: SnapshotSettings, now: float) -> Snapshot:
    """Take tonight's snapshot, note that in the store, and remove the expired ones."""
    with _reporting(settings.directory):
        snapshot = _taken_tonight(settings, now) or create(store, settings, now, nightly=True)
        with store.write() as writer:
            writer.meta.set(_LAST_NIGHTLY, snapshot.time)
        prune(settings, now)
    return snapshot


def create(
    store: Store, settings: SnapshotSettings, now: float, *, nightly: bool = False
) -> Snapshot:
    from .contents import describe  # too heavy for `status`

    directory = settings.directory
    with _reporting(directory), _scratch(directory) as draft:
        make_folder(draft)
        store.copy_to(draft)
        describe(draft, settings.exports, now, nightly)
        for path in *draft.iterdir(), draft:
            hand_over(path)
            sync(path)
        name = manifest.stamp(now)
        paths = (directory / (name if n == 1 else f"{name}-{n}") for n in count(1))
        folder = draft.rename(next(path for path in paths if not path.exists()))
        sync(directory)
        return manifest.read(folder)


def prune(settings: SnapshotSettings, now: float) -> list[Snapshot]:
    """Remove expired nightly snapshots, but never the newest one whose checksums hold."""
    with _reporting(settings.directory), _scratch(settings.directory) as scratch:
        nightly = [each for each in manifest.survey(settings.directory).snapshots if each.nightly]
        times = [each.time for each in nightly if not manifest.file_faults(each, checksums=False)]
        kept = retained(times, settings.keep_days, settings.keep_weeks, settings.keep_months, now)
        expired = [each for each in nightly if each.time not in kept]
        if not expired:
            return []
        good = next((each for each in reversed(nightly) if not manifest.file_faults(each)), None)
        expired = [each for each in expired if good is not None and each is not good]
        for snapshot in expired:
            snapshot.path.rename(scratch)  # so that no half of one stays under its name
            _remove(scratch)
        return expired


def _taken_tonight(settings: SnapshotSettings, now: float) -> Snapshot | None:
    """Return tonight's snapshot if an intact one exists already.

    The store does not know of it after a restore, or a crash right after the snapshot.
    """
    for snapshot in reversed(manifest.survey(settings.directory).snapshots):
        if snapshot.nightly and snapshot.time <= now and not due(snapshot.time, settings.at, now):
            return None if manifest.file_faults(snapshot) else snapshot
    return None


@contextmanager
def _scratch(directory: Path) -> Iterator[Path]:
    make_folder(directory)
    scratch = directory / _SCRATCH
    with locked(directory):
        _remove(scratch)  # left by a crash
        try:
            yield scratch
        finally:
            shutil.rmtree(scratch, ignore_errors=True)


def _remove(path: Path) -> None:
    if path.is_symlink():
        path.unlink()
    elif path.exists():
        shutil.rmtree(path)


@contextmanager
def _reporting(directory: Path) -> Iterator[None]:
    try:
        yield
    except SnapshotError:
        raise
    except FileExistsError as error:
        cause = f"{error.filename} is a file, not a folder"
        raise SnapshotError(f"snapshots in {directory}: {cause}") from error
    except (OSError, StoreError) as error:
        raise SnapshotError(f"snapshots in {directory}: {cause_of(error, directory)}") from error
