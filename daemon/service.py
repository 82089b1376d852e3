"""The daemon's main thread: signals, the watchdog and the way out.

It never touches the store or the network, so nothing can keep it from answering SIGTERM.
"""

import os
import queue
import signal
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from enum import Enum, auto
from typing import TYPE_CHECKING

from ..config.settings import Settings
from ..store import Store
from ..store.errors import failure
from ..store.files import is_snapshot, make_folder
from . import log, memory
from .lock import daemon_lock
from .pulse import Pulse, write_pulse
from .systemd_notify import Notifier
from .watchdog import Watchdog

if TYPE_CHECKING:
    from .main_loop import MainLoop

_GRACE = 2.5  # seconds for running work to end; whatever is cut off after it is rolled back
_LOOK_EVERY = 1.0
_PULSE_EVERY = 60.0


class _Signal(Enum):
    READY = auto()
    RELOAD = auto()
    STOP = auto()
    FINISHED = auto()


class Service:
    """Runs and supervises the main loop until a signal, or with `once` until nothing is due."""

    def __init__(self, settings: Settings, reload: Callable[[], Settings], *, once: bool) -> None:
        self._settings = settings
        self._reload = reload
        self._once = once
        self._events: queue.SimpleQueue[_Signal | BaseException] = queue.SimpleQueue()
        self._stop = threading.Event()
        self._reload_wanted = threading.Event()
        self._watchdog = Watchdog()
        self._notifier = Notifier()
        self._loop: MainLoop | None = None
        self._started = time.time()
        self._pulse: Pulse | None = None
        self._stalled: tuple[str, ...] = ()
        self.is_busy = False  # after `serve`: some work did not end in time

    def serve(self, open_store: Callable[[], Store]) -> bool:
        """Run the daemon, and return whether all went well."""
        for number in (signal.SIGTERM, signal.SIGINT):
            signal.signal(number, lambda *_: self._events.put(_Signal.STOP))
        signal.signal(signal.SIGHUP, lambda *_: self._events.put(_Signal.RELOAD))
        if self._settings.store.is_file():
            raise failure(self._settings.store, "it is a file, not a folder")
        if is_snapshot(self._settings.store):
            raise failure(self._settings.store, "it is a snapshot, which never changes")
        make_folder(self._settings.store)
        memory.share_one_heap()
        with daemon_lock(self._settings.store):
            loop_thread = threading.Thread(target=self._run_loop, args=(open_store,), daemon=True)
            loop_thread.start()
            ending = self._supervise()
            self._notifier.send("STOPPING=1")
            self._stop.set()
            if self._loop:
                self._loop.interrupt()
            loop_thread.join(_GRACE)
            self.is_busy = loop_thread.is_alive()
            self._leave_pulse()
        if isinstance(ending, BaseException):
            log.error("failed", error=log.cause(ending))
            return False
        log.info("stopped")
        return not (self._once and self._loop and self._loop.had_failures)

    def _run_loop(self, open_store: Callable[[], Store]) -> None:
        try:
            from .main_loop import MainLoop  # slow to import, and a signal may come meanwhile

            with open_store() as store:
                loop = self._loop = MainLoop(store, self._settings, self._watchdog, self._stop)
                log.info("started", store=store.path, pid=os.getpid(), sources=loop.source_count())
                self._events.put(_Signal.READY)
                if self._once:
                    loop.run_once()
                else:
                    loop.run_forever(self._reload, self._reload_wanted, self._events.put)
            self._events.put(_Signal.FINISHED)
        except BaseException as error:
            self._events.put(error)

    def _supervise(self) -> _Signal | BaseException:
        ready = False
        pause = min(_LOOK_EVERY, self._notifier.ping_every or _LOOK_EVERY)
        next_ping = 0.0
        while True:
            with suppress(queue.Empty):
                event = self._events.get(timeout=pause)
                if event is _Signal.READY:
                    ready = True
                    self._leave_pulse()
                    self._notifier.send("READY=1")
                elif event is _Signal.RELOAD:
                    self._reload_wanted.set()
                else:
                    return event
            if ready and self._is_moving():
                self._leave_pulse()
                if self._notifier.ping_every and time.monotonic() >= next_ping:
                    self._notifier.send("WATCHDOG=1")
                    next_ping = time.monotonic() + self._notifier.ping_every - pause

    def _is_moving(self) -> bool:
        stalled = self._watchdog.stalled()
        if stalled and stalled != self._stalled:
            log.error("stalled", work=", ".join(stalled))
        self._stalled = stalled
        return not stalled

    def _leave_pulse(self) -> None:
        now, faults, last = time.time(), self._watchdog.faults(), self._pulse
        if last and last.faults == faults and abs(now - last.time) < _PULSE_EVERY:
            return
        self._pulse = Pulse(self._once, self._started, now, faults)
        try:
            write_pulse(self._settings.store, self._pulse)
        except OSError as error:
            log.warning("pulse-failed", error=log.cause(error))
