"""Learning, retention and snapshots: whether they are due, and what follows if they fail."""

import threading
import time
from collections.abc import Callable
from functools import partial

from ..analysis.stamp import analyser_stamp
from ..config.settings import Settings
from ..pipeline.learn import retention
from ..store import Store
from . import log
from .child_process import Beat, Children
from .heavy_jobs import learn_task, retention_task, snapshot_task
from .refresh import Refresh, current_basis, last_refresh, refresh_reason
from .snapshots import taking
from .watchdog import Watchdog

# Seconds without a sign of life after which a task is stalled. The learner gives one with each
# batch, but may first wait for a long `ingest`; a snapshot gives none while it runs.
_PATIENCE = {"learning": 3600, "retention": 3600, "snapshot": 2 * 3600}
_RETRY_AFTER = 600
# The learner rests this many times as long as it ran: words arrive later, but in fewer runs.
_REST_FACTOR = 3
_LONGEST_REST = 300


class HeavyJobSchedule:
    """Runs each heavy job in a child process if it is due, and pauses it afterwards."""

    def __init__(self, store: Store, watchdog: Watchdog, stop: threading.Event) -> None:
        self._store = store
        self._watchdog = watchdog
        self._stop = stop
        self._children = Children()
        self._one_child = threading.Lock()  # one at a time, so that their memory never adds up
        self._stamp = analyser_stamp().hex()
        self._not_before: dict[str, float] = {}

    def learn(self, settings: Settings) -> None:
        if self._resting("learning"):
            return
        with self._store.read() as view:
            basis = current_basis(view, settings.thresholds, self._stamp, time.time())
            reason = refresh_reason(last_refresh(view), basis)
            backlog = view.dirty.count
        if reason or backlog:
            task = partial(learn_task, settings, Refresh(reason, basis) if reason else None)
            with self._one_child:
                self._attempt("learning", task)
        else:
            self._watchdog.succeeded("learning")

    def drop_rare_forms(self, settings: Settings) -> None:
        if self._resting("retention"):
            return
        with self._store.read() as view:
            due = retention.is_due(view, settings.retention, time.time())
        if due:
            with self._one_child:
                self._attempt("retention", partial(retention_task, settings))
        else:
            self._watchdog.succeeded("retention")

    def snapshot(self, settings: Settings) -> None:
        if self._resting("snapshot"):
            return
        if taking.is_due(self._store, settings.snapshots, time.time()):
            with self._one_child:
                self._attempt("snapshot", partial(snapshot_task, settings))

    def retry_now(self) -> None:
        self._not_before.clear()

    def close(self) -> None:
        self._children.close()

    def _resting(self, job: str) -> bool:
        return self._stop.is_set() or time.monotonic() < self._not_before.get(job, 0)

    def _attempt(self, job: str, task: Callable[[Beat], None]) -> None:
        started = time.monotonic()
        try:
            with self._watchdog.watching(job, _PATIENCE[job]) as beat:
                self._children.run(task, beat)
        except Exception as failure:
            if not self._stop.is_set():
                log.error(f"{job}-failed", error=log.cause(failure))
                self._watchdog.failed(job, log.cause(failure))
            rest: float = _RETRY_AFTER
        else:
            self._watchdog.succeeded(job)
            rest = min(_REST_FACTOR * (time.monotonic() - started), _LONGEST_REST)
        self._not_before[job] = time.monotonic() + rest
