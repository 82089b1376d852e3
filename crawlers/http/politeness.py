"""When a host may be visited next: after the usual pause, or the wait that it asked for."""

import threading

from .cache import Cache

_MOST_HOSTS = 10_000


class Turns:
    def __init__(self) -> None:
        self._free_at: Cache[float] = Cache(_MOST_HOSTS)
        self._lock = threading.RLock()

    def claim(self, host: str, pause: float, now: float) -> float:
        """Take the turn and return 0, or return the seconds until the host is free."""
        with self._lock:
            if (free_at := self._free_at.get(host, now)) is not None:
                return free_at - now
            self.rest(host, pause, now)
            return 0

    def rest(self, host: str, seconds: float, now: float) -> None:
        """Leave the host alone for at least this long."""
        with self._lock:
            if seconds > 0:
                free_at = max(now + seconds, self._free_at.get(host, now) or now)
                self._free_at.put(host, free_at, until=free_at)
