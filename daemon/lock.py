"""The lock that allows one daemon a store. The kernel drops it however its holder ends."""

import fcntl
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..store import StoreError
from ..store.files import hand_over

LOCK_FILE = "daemon.lock"
_PATIENCE = 0.3  # seconds; `is_running` holds the lock for an instant, and is no rival


class AlreadyRunning(StoreError):
    """Another process holds the store's daemon lock."""


@contextmanager
def daemon_lock(store_path: Path) -> Iterator[None]:
    """Hold the lock of an existing store folder."""
    file = store_path / LOCK_FILE
    descriptor = _acquire(file)
    try:
        hand_over(file)
        with suppress(OSError):  # only messages need the number; the store reports a full disk
            file.write_text(f"{os.getpid()}\n")
        yield
    finally:
        os.close(descriptor)


def _acquire(file: Path) -> int:
    deadline = time.monotonic() + _PATIENCE
    while True:
        # Read-only, so that a file which root left behind does not lock the daemon's user out.
        descriptor = os.open(file, os.O_RDONLY | os.O_CREAT, 0o644)
        if _try_lock(descriptor, fcntl.LOCK_EX) and _is_still(descriptor, file):
            return descriptor
        os.close(descriptor)
        if time.monotonic() > deadline:
            holder = f" (process {pid})" if (pid := holder_pid(file.parent)) else ""
            raise AlreadyRunning(f"{file.parent}: a daemon is already running on it{holder}")
        time.sleep(0.02)


def _is_still(descriptor: int, file: Path) -> bool:
    """Tell whether the path still names the open file; a restore may have replaced it."""
    return file.exists() and os.path.samestat(os.fstat(descriptor), file.stat())


def _try_lock(descriptor: int, mode: int) -> bool:
    try:
        fcntl.flock(descriptor, mode | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True


def is_running(store_path: Path) -> bool:
    try:
        descriptor = os.open(store_path / LOCK_FILE, os.O_RDONLY)
    except (FileNotFoundError, NotADirectoryError):
        return False
    try:
        return not _try_lock(descriptor, fcntl.LOCK_SH)
    finally:
        os.close(descriptor)


def holder_pid(store_path: Path) -> int | None:
    """Return the id of the process that took the lock last."""
    try:
        return int((store_path / LOCK_FILE).read_text())
    except (OSError, ValueError):
        return None
