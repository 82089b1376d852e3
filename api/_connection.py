"""A connection to a store that threads share, and that outlasts a restore or a fork."""

# An ingest needs this, and with it `logging`. Each takes a lock around a fork. If one thread
# imported them while another waits to fork, they would release a lock that they never took.
import concurrent.futures.thread  # noqa: F401
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path

from .store import Store, View
from .store.errors import failure
from .store.forks import ForkGuard
from .store.reopening import ReopeningStore

_FORKS = ForkGuard()


class Connection:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._followed = ReopeningStore(path)
        self._lock = threading.RLock()
        self._long_job = threading.RLock()  # the store cannot turn writable under an open view
        self._closed = False
        self._current()
        _FORKS.add(self)

    @property
    def openings(self) -> int:
        return self._followed.openings

    @contextmanager
    def view(self) -> Iterator[View]:
        """Yield a view to one thread at a time, so its holder may also use caches safely."""
        with self._lock, self._current().read() as view:
            yield view

    @contextmanager
    def own_store(self, *, readonly: bool) -> Iterator[Store]:
        """Yield a separate handle for a long job. Other threads still get their views meanwhile."""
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

    def at_rest(self) -> AbstractContextManager[object]:
        return self._lock

    def adopt(self) -> None:
        self._long_job = threading.RLock()

    def _current(self) -> Store:
        if self._closed:
            raise failure(self.path, "it is closed")
        return self._followed.current()
