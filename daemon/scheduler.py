"""Calling functions at fixed intervals, with APScheduler. The store says what is due."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from apscheduler.executors.pool import ThreadPoolExecutor
from apscheduler.schedulers.background import BackgroundScheduler
from apscheduler.triggers.base import BaseTrigger


@dataclass(frozen=True, slots=True)
class Tick:
    run: Callable[[], None]
    every: float  # seconds


class _Every(BaseTrigger):  # type: ignore[misc]  # APScheduler has no types
    """A trigger that fires an interval from now.

    The stock trigger lists each run that a leap of the clock has missed.
    """

    def __init__(self, seconds: float) -> None:
        self.interval = timedelta(seconds=seconds)

    def get_next_fire_time(self, previous_fire_time: datetime | None, now: datetime) -> datetime:
        return now + self.interval


class Scheduler:
    def __init__(self, ticks: Sequence[Tick], on_fatal: Callable[[BaseException], None]) -> None:
        self._ticks = ticks
        self._on_fatal = on_fatal
        self._scheduler = BackgroundScheduler(
            timezone=UTC,  # no clock change touches an interval
            executors={"default": ThreadPoolExecutor(len(ticks))},  # none waits for another
            job_defaults={"misfire_grace_time": None, "coalesce": True, "max_instances": 1},
        )

    def start(self) -> None:
        for tick in self._ticks:
            self._scheduler.add_job(
                self._run, _Every(tick.every), [tick], next_run_time=datetime.now(UTC)
            )
        self._scheduler.start()

    def follow_clock(self) -> None:
        """Run the jobs now if the clock was set back, or they would wait for it to catch up."""
        for job in self._scheduler.get_jobs():
            now = datetime.now(UTC)
            if job.next_run_time > now + 2 * job.trigger.interval:
                job.modify(next_run_time=now)

    def stop(self) -> None:
        """Stop, and wait for the running jobs. That would deadlock if one of them added a job."""
        self._scheduler.shutdown(wait=True)

    def _run(self, tick: Tick) -> None:
        try:
            tick.run()
        except BaseException as failure:  # APScheduler would log it and carry on
            self._on_fatal(failure)
