"""What the daemon does with an open store: poll, learn, take snapshots, follow its settings."""

import threading
import time
from collections.abc import Callable

from ..config.settings import Settings, SettingsError
from ..crawlers.http.client import Web
from ..store import Source, Store
from . import log, memory
from .heavy_job_schedule import HeavyJobSchedule
from .polling import sources
from .polling.poll import PollReport, poll
from .polling.threads import Pollers
from .scheduler import Scheduler, Tick
from .watchdog import Watchdog

_TICK = 1.0  # seconds; how late due work may start, against the cost of looking
_SNAPSHOT_TICK = 2.0
_RETENTION_TICK = 10.0
_TIDY_TICK = 5.0
_LOOK_EVERY = 0.25
# Seconds without a sign of life after which work is stalled.
_SCHEDULE_PATIENCE = 30
_POLL_PATIENCE = 3600  # a watched folder may hold a very large file
_RETRY_AFTER = 300  # after a fault that is not the source's own, such as a full disk


class MainLoop:
    """Polls the sources and starts the heavy jobs, once or until it is stopped."""

    def __init__(
        self, store: Store, settings: Settings, watchdog: Watchdog, stop: threading.Event
    ) -> None:
        self._store = store
        self._settings = settings
        self._watchdog = watchdog
        self._stop = stop
        self._web = Web(settings.crawl, stop)
        self._heavy_jobs = HeavyJobSchedule(store, watchdog, stop)
        self._pollers = Pollers(self._poll, stop)
        self._not_before: dict[str, float] = {}
        self._once = False
        self._has_read = False  # since memory was last given back
        self._had_problems = False
        sources.sync(store, settings, time.time())

    @property
    def had_failures(self) -> bool:
        return self._had_problems or bool(self._watchdog.faults())

    def source_count(self) -> int:
        with self._store.read() as view:
            return len(view.feeds.sources())

    def run_once(self) -> None:
        self._once = True
        self._pollers.offer(self._due)
        while not self._pollers.wait(_LOOK_EVERY):
            self._pollers.make_room()
        self._heavy_jobs.learn(self._settings)
        self._heavy_jobs.drop_rare_forms(self._settings)
        self._heavy_jobs.snapshot(self._settings)

    def run_forever(
        self,
        reload: Callable[[], Settings],
        reload_wanted: threading.Event,
        on_fatal: Callable[[BaseException], None],
    ) -> None:
        ticks = [
            Tick(self._dispatch, _TICK),
            Tick(self._tidy, _TIDY_TICK),
            Tick(lambda: self._heavy_jobs.learn(self._settings), _TICK),
            Tick(lambda: self._heavy_jobs.drop_rare_forms(self._settings), _RETENTION_TICK),
            Tick(lambda: self._heavy_jobs.snapshot(self._settings), _SNAPSHOT_TICK),
        ]
        scheduler = Scheduler(ticks, on_fatal)
        self._watchdog.promise("schedule", _SCHEDULE_PATIENCE)
        scheduler.start()
        try:
            while not self._stop.wait(_LOOK_EVERY):
                scheduler.follow_clock()
                if reload_wanted.is_set():
                    reload_wanted.clear()
                    self._reload(reload)
        finally:
            self._stop.set()
            self.interrupt()
            scheduler.stop()
            while not self._pollers.wait(_LOOK_EVERY):
                pass

    def interrupt(self) -> None:
        self._heavy_jobs.close()

    def _reload(self, reload: Callable[[], Settings]) -> None:
        try:
            settings = reload()
            if settings.store != self._settings.store:
                raise SettingsError(f"{settings.file}: a new [store] path needs a restart")
            sources.sync(self._store, settings, time.time())
        except Exception as failure:
            log.error("reload-refused", error=log.cause(failure), keeping="the old configuration")
            self._watchdog.failed("reload", log.cause(failure))
            return
        if settings.crawl != self._settings.crawl:  # a new client forgets robots.txt and pauses
            self._web = Web(settings.crawl, self._stop)
        self._settings = settings
        for name in list(self._not_before):  # tried again at once, if still a source
            self._watchdog.succeeded(_polling(name))
        self._not_before = {}
        self._heavy_jobs.retry_now()
        self._watchdog.succeeded("reload")
        log.info("reloaded", file=settings.file, sources=self.source_count())

    def _dispatch(self) -> None:
        self._pollers.offer(self._due)
        self._watchdog.promise("schedule", _SCHEDULE_PATIENCE)

    def _tidy(self) -> None:
        if self._has_read:
            self._has_read = False
            memory.give_back()

    def _due(self) -> list[Source]:
        now = time.monotonic()
        for name, moment in list(self._not_before.items()):
            if moment <= now:
                self._not_before.pop(name, None)
                with self._store.read() as view:
                    if view.feeds.source(name) is None:  # removed, so no poll will clear its fault
                        self._watchdog.succeeded(_polling(name))
        due = sources.due(self._store, time.time())
        return [source for source in due if source.name not in self._not_before]

    def _poll(self, source: Source) -> None:
        activity = _polling(source.name)
        with self._watchdog.watching(activity, _POLL_PATIENCE) as beat:

            def clock() -> float:  # a poll asks for the time at each of its steps
                beat()
                return time.time()

            try:
                report = poll(
                    self._store,
                    source,
                    self._web,
                    clock=clock,
                    stop=self._stop,
                    wait=self._once,
                    abbreviations=self._settings.abbreviations,
                )
            except Exception as failure:
                log.error("poll-failed", source=source.name, error=log.cause(failure))
                self._watchdog.failed(activity, log.cause(failure))
                self._not_before[source.name] = time.monotonic() + _RETRY_AFTER
                return
        self._watchdog.succeeded(activity)
        if report.problems or report.alarms:
            self._had_problems = True
        if report.documents:
            self._has_read = True
        _log_poll(source, report)


def _polling(name: str) -> str:
    return f"polling {log.without_passwords(name)}"


def _log_poll(source: Source, report: PollReport) -> None:
    for problem in report.problems:
        place = None if problem.location == source.name else problem.location
        log.warning("problem", source=source.name, at=place, error=problem.cause)
    for article in report.empty:
        log.info("no-text", source=source.name, at=article.location, cause=article.cause)
    for alarm in report.alarms:
        log.warning("silent", source=source.name, error=alarm)
    if report.documents:
        log.info("read", source=source.name, documents=report.documents, words=report.words)
    elif report.not_modified:
        log.info("unchanged", source=source.name)
