"""Swapping a store's data for another's, so that a crash at any step leaves a usable store."""

import os
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import count
from pathlib import Path

from .errors import failure
from .files import DATA_FILE, LOCK_FILE, hand_over, locked, make_folder, make_lock_file, sync

_KEPT = "replaced-"
_UNFINISHED = ".partial"


@contextmanager
def without_writers(folder: Path) -> Iterator[None]:
    """Refuse if the store is open for writing, and keep new writers out during the block."""
    with ExitStack() as stack:
        try:
            stack.enter_context(locked(folder / DATA_FILE, wait=False))
        except FileNotFoundError:
            pass
        except BlockingIOError:
            raise failure(folder, "another process is writing to it; let that finish") from None
        yield


def replace_data(folder: Path, draft: Path, label: str) -> Path | None:
    """Move the data file of the folder `draft` in. Return the folder that keeps the old one."""
    data = folder / DATA_FILE
    with locked(folder):
        _settle_unfinished(folder)
        kept = _unused(folder, _KEPT + label) if data.exists() else None
        if kept is not None:
            _keep(data, kept.with_name(kept.name + _UNFINISHED))
        # A query may still hold the old lock file, whose transaction number fits only the old data.
        (folder / LOCK_FILE).unlink(missing_ok=True)
        make_lock_file(folder)
        sync(draft / DATA_FILE)
        sync(folder)
        (draft / DATA_FILE).replace(data)
        hand_over(data)
        _settle_unfinished(folder)
        sync(folder)
    return kept


def _unused(folder: Path, name: str) -> Path:
    paths = (folder / (name if number == 1 else f"{name}-{number}") for number in count(1))
    return next(path for path in paths if not path.exists())


def _keep(data: Path, folder: Path) -> None:
    make_folder(folder)
    try:
        os.link(data, folder / DATA_FILE)
    except OSError:  # a file system without hard links
        copy = folder / "copy"
        shutil.copy(data, copy)
        sync(copy)
        hand_over(copy)
        copy.rename(folder / DATA_FILE)
    sync(folder)


def _settle_unfinished(folder: Path) -> None:
    """Give each folder of replaced data its final name, or remove it if the swap did not happen.

    Before the swap the kept file is the live one, which must not be opened under two names.
    """
    data = folder / DATA_FILE
    for unfinished in list(folder.glob(f"{_KEPT}*{_UNFINISHED}")):
        kept = unfinished / DATA_FILE
        if not kept.exists() or (data.exists() and kept.samefile(data)):
            shutil.rmtree(unfinished)
        else:
            unfinished.rename(unfinished.with_suffix(""))
