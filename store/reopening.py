"""A store that stays open for reading, and is opened anew when a restore has replaced it."""

import os
from pathlib import Path

from .errors import failure
from .files import DATA_FILE
from .store import Store


class ReopeningStore:
    """A read-only store that follows restores. Threads that share one must take turns."""

    def __init__(self, path: Path) -> None:
        self.openings = 0  # a view's version means something only within one opening
        self._path = path
        self._data_file = str(path / DATA_FILE)
        self._store: Store | None = None
        self._inode = 0

    def current(self) -> Store:
        if self._store is None or self._current_inode() != self._inode:
            self.release()
            inode = self._current_inode() if Store.exists(self._path) else 0
            self._store = Store.open(self._path, readonly=True)
            self._inode = inode
            self.openings += 1
        return self._store

    def release(self) -> None:
        """Let go of the store until it is asked for again."""
        store, self._store = self._store, None
        if store is not None:
            store.close()

    def _current_inode(self) -> int:
        try:
            return os.stat(self._data_file).st_ino  # noqa: PTH116  (on every query's path)
        except OSError as error:
            raise failure(self._path, error.strerror or str(error)) from error
