"""Whether the daemon's work moves, and what of it fails. The watchdog and `status` rely on it."""

import json
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path

_PULSE_FILE = "daemon.json"


class Watchdog:
    """Each piece of work promises its next sign of life, and is stalled once that is late."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._lock = threading.Lock()
        self._deadlines: dict[str, float] = {}
        self._faults: dict[str, str] = {}

    def promise(self, work: str, within: float) -> None:
        with self._lock:
            self._deadlines[work] = self._clock() + within

    @contextmanager
    def watching(self, work: str, within: float) -> Iterator[Callable[[], None]]:
        """Yield a function that renews the promise."""
        self.promise(work, within)
        try:
            yield lambda: self.promise(work, within)
        finally:
            with self._lock:
                del self._deadlines[work]

    def stalled(self) -> tuple[str, ...]:
        with self._lock:
            now = self._clock()
            return tuple(work for work, deadline in self._deadlines.items() if deadline < now)

    def failed(self, work: str, cause: str) -> None:
        with self._lock:
            self._faults[work] = cause

    def succeeded(self, work: str) -> None:
        with self._lock:
            self._faults.pop(work, None)

    def faults(self) -> dict[str, str]:
        with self._lock:
            return dict(self._faults)


@dataclass(frozen=True, slots=True)
class Pulse:
    """The last word of the latest `run`. It lies beside the data, so no snapshot carries it."""

    once: bool
    started: float
    time: float
    faults: dict[str, str]


def write_pulse(store_path: Path, pulse: Pulse) -> None:
    draft = store_path / f"{_PULSE_FILE}.new"
    draft.unlink(missing_ok=True)
    draft.write_text(json.dumps(asdict(pulse)))
    draft.replace(store_path / _PULSE_FILE)


def read_pulse(store_path: Path) -> Pulse | None:
    try:
        return Pulse(**json.loads((store_path / _PULSE_FILE).read_bytes()))
    except (OSError, ValueError, TypeError):
        return None
