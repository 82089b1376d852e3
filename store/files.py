"""The files of a store's folder: their names, owners, modes and advisory locks."""

import errno
import fcntl
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

DATA_FILE = "data.mdb"
LOCK_FILE = "lock.mdb"
MANIFEST_FILE = "manifest.json"
SNAPSHOT_MARK = "wortwerk_snapshot"  # the manifest's first key
DATA_MODE = 0o640  # less the umask: the group may query, and only the owner writes
MAX_READERS = 1024
_READER_TABLE_BYTES = 64 * MAX_READERS
_LOCK_HEAD_BYTES = 128


def is_snapshot(folder: Path) -> bool:
    """Tell whether a folder is a snapshot, even with a damaged manifest or a stray lock file."""
    manifest = folder / MANIFEST_FILE
    if not manifest.is_file():
        return False
    if (folder / DATA_FILE).exists() and not (folder / LOCK_FILE).exists():
        return True
    with manifest.open("rb") as file:
        return SNAPSHOT_MARK.encode() in file.read(256)


def hand_over(path: Path) -> None:
    """Give what root made to the owner of its folder, so that `sudo` never locks the daemon out."""
    if os.geteuid() == 0:
        folder = path.parent.stat()
        with suppress(OSError):  # some file systems have no owners
            os.chown(path, folder.st_uid, folder.st_gid, follow_symlinks=False)


def make_folder(path: Path) -> None:
    if not path.is_dir():
        make_folder(path.parent)
        path.mkdir(exist_ok=True)
        hand_over(path)


def make_lock_file(folder: Path) -> None:
    """Make LMDB's lock file at its full size, unless it is there already.

    Even a reader writes to it, so a group that may read the data may write the lock file.
    """
    file = folder / LOCK_FILE
    with suppress(FileNotFoundError):
        if file.stat().st_size >= _READER_TABLE_BYTES:
            return  # without opening it: closing it again would drop this process's LMDB locks
    lock = os.open(file, os.O_RDWR | os.O_CREAT, DATA_MODE)
    try:
        if os.fstat(lock).st_mode & stat.S_IRGRP:
            with suppress(OSError):  # some file systems have no modes
                os.fchmod(lock, DATA_MODE | stat.S_IWGRP)
        hand_over(file)
        _reserve(lock, _READER_TABLE_BYTES + _LOCK_HEAD_BYTES)
    finally:
        os.close(lock)


def _reserve(descriptor: int, size: int) -> None:
    """Allocate a file's disk space: on a full disk, writing to a mapped hole would be SIGBUS."""
    try:
        if hasattr(os, "posix_fallocate"):
            os.posix_fallocate(descriptor, 0, size)
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.EOPNOTSUPP):  # some file systems cannot
            raise


def sync(path: Path) -> None:
    """Put a file's content, or a folder's names, on disk."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


@contextmanager
def locked(path: Path, *, shared: bool = False, wait: bool = True) -> Iterator[int]:
    """Lock a file or folder until the block or the process ends. May raise BlockingIOError.

    A store's folder is locked alone while its files are made or swapped, and shared while they
    are opened. Its data file is locked shared by each process that has it open for writing.
    """
    descriptor = os.open(path, os.O_RDONLY)
    try:
        kind = fcntl.LOCK_SH if shared else fcntl.LOCK_EX
        fcntl.flock(descriptor, kind if wait else kind | fcntl.LOCK_NB)
        yield descriptor
    finally:
        os.close(descriptor)
