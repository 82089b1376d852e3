"""The threads that poll sources. Those that only wait make room for others."""

import threading
import time
from collections import deque
from collections.abc import Callable, Iterable
from typing import Generic, Protocol, TypeVar

# Parsing holds the interpreter lock, so more busy threads would only cost memory.
_BUSY_THREADS = 4
_MOST_THREADS = 128  # each may hold a response in memory
_IDLE_SHARE = 0.1  # of a core; below it, the running polls are taken to be waiting
_SHORTEST_LOOK = 0.2  # seconds over which that share is judged
_LONGEST_TURN = 15  # seconds after which a poll makes room, however busy the others are


class _Named(Protocol):
    @property
    def name(self) -> str: ...


Item = TypeVar("Item", bound=_Named)


class Pollers(Generic[Item]):
    """Polls queued items, each in a thread of its own, a limited number at a time."""

    def __init__(self, poll: Callable[[Item], None], stop: threading.Event) -> None:
        self._poll = poll
        self._stop = stop
        self._state = threading.Condition()
        self._queue: deque[Item] = deque()
        self._started: dict[str, float] = {}  # the polls under way
        self._idle_at = 0.0  # polls that began before this are known to wait
        self._last_look = time.monotonic(), time.process_time()

    def offer(self, due: Callable[[], Iterable[Item]]) -> None:
        """Replace the queue. `due` is asked under the lock, so no finished poll is repeated."""
        with self._state:
            self._queue = deque(item for item in due() if item.name not in self._started)
            self.make_room()

    def make_room(self) -> None:
        """Start as many queued polls as the running ones leave room for."""
        with self._state:
            (then, used), now = self._last_look, time.monotonic()
            if now - then >= _SHORTEST_LOOK:
                if time.process_time() - used < _IDLE_SHARE * (now - then):
                    self._idle_at = then
                self._last_look = now, time.process_time()
            while item := self._take():
                threading.Thread(target=self._run_poll, args=(item,), daemon=True).start()

    def wait(self, seconds: float) -> bool:
        """Wait until nothing is left to do, and tell whether that came about."""
        with self._state:
            return self._state.wait_for(
                lambda: not self._started and (self._stop.is_set() or not self._queue), seconds
            )

    def _take(self) -> Item | None:
        now = time.monotonic()
        since = max(self._idle_at, now - _LONGEST_TURN)
        busy = sum(started > since for started in self._started.values())
        # While all polls only wait, the number of threads doubles each time that is checked.
        room = max(_BUSY_THREADS, sum(t <= self._idle_at for t in self._started.values()))
        full = busy >= room or len(self._started) >= _MOST_THREADS
        if full or not self._queue or self._stop.is_set():
            return None
        item = self._queue.popleft()
        self._started[item.name] = now
        return item

    def _run_poll(self, item: Item) -> None:
        """Do one poll. The thread then ends, and with it what it cached while counting."""
        try:
            self._poll(item)
        finally:
            with self._state:
                del self._started[item.name]
                self.make_room()
                self._state.notify_all()
