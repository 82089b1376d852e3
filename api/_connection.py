"""A connection to a store that threads share, and that reopens the store after a restore."""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .store import Store, View
from .store.errors import failure
from .store.files import is_snapshot
from .store.reopening import ReopeningStore


class Connection:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._followed = ReopeningStore(path)
        self._process = None if is_snapshot(path) else os.getpid()
        self._lock = threading.RLock()
        self._long_job = threading.RLock()  # the store cannot turn writable under an open view
        self._closed = False
        self._current()

    @property
    def openings(self) -> int:
        return self._followed.openings

    @contextmanager
    def view(self) -> Iterator[View]:
        """Yield a view to one thread at a time, so its holder may also use caches safely."""
        self._refuse_forks()
        with self._lock, self._current().read() as view:
            yield view

    @contextmanager
    def own_store(self, *, readonly: bool) -> Iterator[Store]:
        """Yield a separate handle for a long job. Other threads still get their views meanwhile."""
        self._refuse_forks()
        with self._long_job:
            with self._lock:
                self._current()
                store = Store.open(self.path, readonly)
            try:
                yield store
            finally:
                with self._lock:
                    store.close()
                    if not readonly:  # a store left writable would block a restore
                        self._followed.release()

    def close(self) -> None:
        with self._lock:
            self._closed = True
            self._followed.release()

    def _refuse_forks(self) -> None:
        if self._process not in (None, os.getpid()):
            raise failure(self.path, "it was opened before this process forked; open it afterwards")

    def _current(self) -> Store:
        if self._closed:
            raise failure(self.path, "it is closed")
        return self._followed.current()
