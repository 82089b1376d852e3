"""One LMDB environment per store and process, shared by all who open that store."""

import os
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import fields
from pathlib import Path
from typing import Any

import lmdb

from .errors import cause_of, failure, reporting
from .files import DATA_FILE, DATA_MODE, MAX_READERS, is_snapshot, locked, make_lock_file
from .forks import ForkGuard
from .formats import FORMAT_VERSION, format_of, mark_current
from .tables import Table, Tables
from .truncation import is_truncated

# Address space, not disk or memory. It is never resized: that would void every open view.
_MAP_SIZES = (1 << 40, 1 << 36, 1 << 32, 1 << 30, 1 << 28)  # the first that is granted is used
_MAX_TABLES = 64
_REOPEN_SECONDS = 10  # how long a first writer waits for this process's read-only views to end
_FORK_SECONDS = 10  # how long a fork waits for the transactions of other threads to end
_REMEDY = "`wortwerk snapshot restore` brings back a sound snapshot"


def open_lmdb(path: Path, **options: Any) -> lmdb.Environment:
    def attempt(map_size: int) -> lmdb.Environment:
        return lmdb.Environment(
            str(path),
            map_size=map_size,
            max_dbs=_MAX_TABLES,
            max_readers=MAX_READERS,
            mode=DATA_MODE,
            lib_version=0,
            **options,
        )

    for map_size in _MAP_SIZES[:-1]:
        try:
            return attempt(map_size)
        except lmdb.MemoryError:
            continue
    return attempt(_MAP_SIZES[-1])


def open_tables(env: lmdb.Environment, *, writable: bool) -> Tables:
    def table(name: str) -> Table:
        try:
            return env.open_db(name.encode(), create=writable)
        except lmdb.NotFoundError:
            return env.open_db(b"empty", create=False)

    return Tables(*(table(field.name) for field in fields(Tables)))


def _check_format(env: lmdb.Environment, path: Path) -> int:
    """Return the format of a store, unless it is none or too new."""
    try:
        meta = env.open_db(b"meta", create=False)
    except (lmdb.NotFoundError, lmdb.IncompatibleError):
        version = None
    else:
        with env.begin() as txn:
            version = format_of(txn, meta)
    if version is None:
        raise failure(path, f"{DATA_FILE} is not a wortwerk store")
    if version > FORMAT_VERSION:
        raise failure(
            path,
            f"its format {version} is newer than this wortwerk reads ({FORMAT_VERSION});"
            " upgrade wortwerk",
        )
    return version


class Environment:
    """A store's LMDB environment, which stays open until its last user releases it.

    It is shared because LMDB allows a process to open a store only once. A forked child must not
    use its parent's, so it opens its own on first use.
    """

    _shared: dict[tuple[int, int], "Environment"] = {}
    _forks = ForkGuard()
    _shared_lock = _forks.lock

    def __init__(self, path: Path, identity: tuple[int, int]) -> None:
        self._path = path
        self._identity = identity
        self._users = 0
        self._opened: tuple[lmdb.Environment, Tables] | None = None
        self._writable = False
        self._resources = ExitStack()
        self._state = threading.Condition()
        self._transactions: list[int] = []  # the thread of each
        self._live = False
        self._outdated: Tables | None = None  # those of an earlier format, if they are in use
        self._stranded = False
        self._write_lock = threading.Lock()
        self._writing_thread: int | None = None
        self._forks.add(self)

    @classmethod
    def acquire(cls, path: Path, *, writable: bool) -> "Environment":
        with reporting(path, OSError):
            status = (path / DATA_FILE).stat()
            if status.st_size == 0:
                raise failure(path, f"{DATA_FILE} is empty; {_REMEDY}")
            if writable and is_snapshot(path):
                raise failure(path, "it is a snapshot, which is never changed; restore it first")
            identity = status.st_dev, status.st_ino
            with cls._shared_lock:
                shared = cls._shared.setdefault(identity, cls(path.absolute(), identity))
                shared._users += 1
            try:
                shared._open(writable)
            except BaseException:
                shared.release()
                raise
        return shared

    def release(self) -> None:
        with self._shared_lock:
            self._users -= 1
            if self._users == 0:
                del self._shared[self._identity]
                self._close()

    @contextmanager
    def at_rest(self) -> Iterator[None]:
        forking = {threading.get_ident()}
        with self._state:
            if self._live and not self._stranded:
                self._state.wait_for(lambda: forking.issuperset(self._transactions), _FORK_SECONDS)
            yield

    def adopt(self) -> None:
        self._write_lock, self._writing_thread = threading.Lock(), None
        if self._live and self._transactions:
            self._stranded = True  # closing it would end these transactions for the parent too
            self._users += 1
        elif self._live:
            self._close()

    @contextmanager
    def reading(self) -> Iterator[tuple["lmdb.Transaction[bytes]", Tables]]:
        with self._in_use() as (env, tables):
            with env.begin() as txn:
                if not self._was_migrated(txn, tables):
                    yield txn, tables
                    return
            with self._state:
                _check_format(env, self._path)
                tables = open_tables(env, writable=False)
                self._opened = env, tables
            with env.begin() as txn:
                yield txn, tables

    def _was_migrated(self, txn: "lmdb.Transaction[bytes]", tables: Tables) -> bool:
        """Tell whether another process has added tables since these were opened."""
        return tables is self._outdated and (format_of(txn, tables.meta) or 0) >= FORMAT_VERSION

    @contextmanager
    def writing(self) -> Iterator[tuple["lmdb.Transaction[bytes]", Tables]]:
        if self._writing_thread == threading.get_ident():
            raise failure(self._path, "this thread is already writing")
        with self._write_lock, self._in_use(writable=True) as (env, tables):
            self._writing_thread = threading.get_ident()
            try:
                env.reader_check()  # a killed reader would keep freed pages from being reused
                with env.begin(write=True) as txn:
                    yield txn, tables
            finally:
                self._writing_thread = None

    def copy(self, data_file: Path) -> None:
        """Write a compacted copy of one moment. Writers go on meanwhile."""
        descriptor = os.open(data_file, os.O_WRONLY | os.O_CREAT | os.O_EXCL, DATA_MODE)
        try:
            with self._in_use() as (env, _):
                try:
                    env.copyfd(descriptor, compact=True)
                except lmdb.Error as error:  # most often the target's disk, so name the target
                    cause = f"cannot copy it to {data_file}: {cause_of(error, data_file.parent)}"
                    raise failure(self._path, cause) from error
        finally:
            os.close(descriptor)

    @contextmanager
    def _in_use(self, writable: bool = False) -> Iterator[tuple[lmdb.Environment, Tables]]:
        thread = threading.get_ident()
        with self._state:
            if self._stranded:
                raise failure(self._path, "this process was forked in the middle of work on it")
            if self._users and (self._opened is None or writable):
                with reporting(self._path, OSError):
                    self._open(writable)
            opened = self._opened
            if opened is None:
                raise failure(self._path, "it is closed")
            self._transactions.append(thread)
        try:
            with reporting(self._path):
                yield opened
        finally:
            with self._state:
                self._transactions.remove(thread)
                self._state.notify_all()

    def _open(self, writable: bool) -> None:
        """Open the environment, or reopen it for its first writer.

        Readers get a read-only one, since opening a writable one waits for other writers.
        """
        with self._state:
            if self._opened is None:
                self._connect(writable)
            elif writable and not self._writable and not self._stranded:
                self._reopen_writable()

    def _reopen_writable(self) -> None:
        if not os.access(self._path / DATA_FILE, os.W_OK):
            raise failure(self._path, "Permission denied")
        if not self._state.wait_for(
            lambda: self._writable or not self._transactions, _REOPEN_SECONDS
        ):
            raise failure(self._path, "cannot open it for writing while a read-only view is open")
        if self._writable:
            return
        self._close()
        try:
            self._connect(writable=True)
        finally:
            if self._opened is None:
                self._connect(writable=False)

    def _connect(self, writable: bool) -> None:
        with ExitStack() as resources:
            with locked(self._path, shared=True):  # a restore swaps data and lock file under it
                self._admit(writable, resources)
                live = not is_snapshot(self._path)
                if live:
                    make_lock_file(self._path)
                env = open_lmdb(self._path, readonly=not writable, create=False, lock=live)
            resources.callback(env.close)
            if live:
                env.reader_check()  # killed readers must not use up the table of readers
            is_outdated = _check_format(env, self._path) < FORMAT_VERSION
            tables = open_tables(env, writable=writable)
            if is_outdated and writable:
                with env.begin(write=True) as txn:
                    mark_current(txn, tables.meta)
            self._outdated = tables if is_outdated and not writable else None
            self._opened = env, tables
            self._resources = resources.pop_all()
        self._writable, self._live = writable, live

    def _admit(self, writable: bool, resources: ExitStack) -> None:
        """Refuse a data file that was replaced or truncated, and take a writer's lock on it."""
        data_file = self._path / DATA_FILE
        status = data_file.stat()
        if (status.st_dev, status.st_ino) != self._identity:
            raise failure(self._path, "it has just been restored; open it again")
        if is_truncated(data_file):
            raise failure(self._path, f"{DATA_FILE} is truncated; {_REMEDY}")
        if writable:
            try:
                resources.enter_context(locked(data_file, shared=True, wait=False))
            except BlockingIOError:
                raise failure(self._path, "it is being restored; try again afterwards") from None

    def _close(self) -> None:
        self._opened = None
        self._resources.close()
