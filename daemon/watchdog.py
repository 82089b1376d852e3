"""Tracking which of the daemon's activities have stalled, and which have failed."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager


class Watchdog:
    """Tracks named activities, such as "learning".

    Each promises its next sign of life, and is stalled once that is late.
    """

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._lock = threading.Lock()
        self._deadlines: dict[str, float] = {}
        self._faults: dict[str, str] = {}

    def promise(self, activity: str, within: float) -> None:
        """Expect the activity's next sign of life within so many seconds."""
        with self._lock:
            self._deadlines[activity] = self._clock() + within

    @contextmanager
    def watching(self, activity: str, within: float) -> Iterator[Callable[[], None]]:
        """Watch an activity during the block, and yield a function that renews its promise."""
        self.promise(activity, within)
        try:
            yield lambda: self.promise(activity, within)
        finally:
            with self._lock:
                del self._deadlines[activity]

    def stalled(self) -> tuple[str, ...]:
        with self._lock:
            now = self._clock()
            return tuple(
                activity for activity, deadline in self._deadlines.items() if deadline < now
            )

    def failed(self, activity: str, cause: str) -> None:
        with self._lock:
            self._faults[activity] = cause

    def succeeded(self, activity: str) -> None:
        with self._lock:
            self._faults.pop(activity, None)

    def faults(self) -> dict[str, str]:
        """Return the cause for each activity whose last attempt failed."""
        with self._lock:
            return dict(self._faults)
