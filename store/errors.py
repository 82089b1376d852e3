"""The one error that leaves the store."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import lmdb

_NEARLY_FULL_BYTES = 1 << 20
_NO_ROOM = "what was stored is safe; make room and run the command again"
_NO_RIGHT = "run the command as a user who may write to the store's folder and files"
_REMEDIES = {
    errno.ENOSPC: _NO_ROOM,
    errno.EDQUOT: _NO_ROOM,
    errno.EFBIG: _NO_ROOM,
    errno.EACCES: _NO_RIGHT,
    errno.EROFS: "run the command again once it can be written to",
}


class StoreError(Exception):
    """A store cannot be opened, read or written. The message names the store and the cause."""


def failure(path: Path, cause: str) -> StoreError:
    return StoreError(f"store {path}: {cause}")


@contextmanager
def reporting(path: Path, *others: type[Exception]) -> Iterator[None]:
    """Turn LMDB's errors, and those of the `others`, into a StoreError."""
    caught: tuple[type[Exception], ...] = (lmdb.Error, *others)
    try:
        yield
    except caught as error:
        raise failure(path, cause_of(error, path)) from error


def cause_of(error: Exception, folder: Path) -> str:
    """Return an error's cause in words for a person, with its remedy if there is a plain one."""
    text = getattr(error, "strerror", None) or str(error).removeprefix(f"{folder}: ")
    if text.endswith(os.strerror(errno.EIO)) and _is_full(folder):
        text = os.strerror(errno.ENOSPC)  # LMDB calls a write that was cut short an I/O error
    for number, remedy in _REMEDIES.items():
        if text.endswith(os.strerror(number)):
            return f"{os.strerror(number)}; {remedy}"
    return text


def _is_full(folder: Path) -> bool:
    with suppress(OSError):
        disk = os.statvfs(folder)
        return disk.f_bavail * disk.f_frsize < _NEARLY_FULL_BYTES
    return False
