"""Opening and making a store, and its two kinds of transaction."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Self

from ..grammar.lexeme import Lexeme
from .environment import Environment, open_lmdb, open_tables
from .errors import failure, reporting
from .files import DATA_FILE, hand_over, is_snapshot, locked, make_folder, make_lock_file
from .formats import mark_current
from .transaction import Transaction
from .views import Memories, View, Writer

if TYPE_CHECKING:
    from ..grammar.seed.endings import EndingRule


class Store:
    """A folder that holds evidence and entries. Threads and processes may share it."""

    def __init__(self, path: Path, environment: Environment, readonly: bool) -> None:
        self.path = path
        self.readonly = readonly
        self._environment: Environment | None = environment
        self._remembered: tuple[int | None, Memories] = None, {}  # with the version they are of

    @staticmethod
    def exists(path: str | os.PathLike[str]) -> bool:
        with reporting(Path(path), OSError):
            return Path(path, DATA_FILE).exists() or is_snapshot(Path(path))

    @classmethod
    def open(cls, path: str | os.PathLike[str], readonly: bool = False) -> Self:
        """Open a store or a snapshot. With `readonly`, this never waits for a writer."""
        path = Path(path)
        if not cls.exists(path):
            raise failure(path, "it does not exist")
        return cls(path, Environment.acquire(path, writable=not readonly), readonly)

    @classmethod
    def create(
        cls,
        path: str | os.PathLike[str],
        seed: Iterable[Lexeme],
        ending_index: bytes,
        ending_rules: Mapping[str, Sequence["EndingRule"]],
    ) -> Self:
        """Make a store, whole or not at all, and open it. One that exists is opened unchanged."""
        path = Path(path)
        with reporting(path, OSError), _locked_folder(path) as folder:
            if not cls.exists(path):
                with _draft(path / DATA_FILE) as writer:
                    writer.replace_seed(seed, ending_index, ending_rules)
                make_lock_file(path)
                os.fsync(folder)
        return cls.open(path)

    @classmethod
    def build(cls, path: str | os.PathLike[str], fill: Callable[[Writer], None]) -> Self:
        """Make a store of what `fill` writes, whole or not at all. One that exists is refused."""
        path = Path(path)
        with reporting(path, OSError):
            is_new = not path.exists()
            try:
                with _locked_folder(path) as folder:
                    if cls.exists(path):
                        raise failure(path, "it exists already")
                    with _draft(path / DATA_FILE) as writer:
                        fill(writer)
                    make_lock_file(path)
                    os.fsync(folder)
            except BaseException:
                if is_new:
                    with suppress(OSError):
                        path.rmdir()
                raise
        return cls.open(path)

    @contextmanager
    def read(self) -> Iterator[View]:
        """Give a view of the store as it is now.

        Keep it short: while a view is open, the space that writers free is not reused.
        """
        with self._open_environment().reading() as (txn, tables):
            version, memories = self._remembered
            if version != txn.id():
                memories = {}
                self._remembered = txn.id(), memories
            yield View(Transaction(txn, tables), memories)

    @contextmanager
    def write(self) -> Iterator[Writer]:
        """Give a writer once others are done, and commit at the block's end unless it raises."""
        if self.readonly:
            raise failure(self.path, "it was opened read-only")
        with self._open_environment().writing() as (txn, tables):
            writer = Writer(Transaction(txn, tables))
            yield writer
            writer.finish()

    def copy_to(self, folder: Path) -> None:
        """Write a consistent, compacted data file into a folder that has none. It is not synced."""
        self._open_environment().copy(folder / DATA_FILE)

    def close(self) -> None:
        environment, self._environment = self._environment, None
        if environment is not None:
            environment.release()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _open_environment(self) -> Environment:
        if self._environment is None:
            raise failure(self.path, "it is closed")
        return self._environment


@contextmanager
def _locked_folder(path: Path) -> Iterator[int]:
    if path.exists() and not path.is_dir():
        raise failure(path, "it is a file, not a folder")
    make_folder(path)
    with locked(path) as folder:
        yield folder


@contextmanager
def _draft(data_file: Path) -> Iterator[Writer]:
    """Write a new data file under another name, and rename it once it is on disk."""
    draft = data_file.with_suffix(".new")
    draft.unlink(missing_ok=True)  # left by a crash
    try:
        with open_lmdb(draft, subdir=False, lock=False, sync=False) as env:
            tables = open_tables(env, writable=True)
            with env.begin(write=True) as txn:
                mark_current(txn, tables.meta)
                writer = Writer(Transaction(txn, tables))
                yield writer
                writer.finish()
            env.sync(True)
        hand_over(draft)
        draft.rename(data_file)
    finally:
        draft.unlink(missing_ok=True)
