import queue
import threading
from datetime import UTC, datetime, timedelta

import pytest

from wortwerk.daemon.scheduler import Scheduler, Tick


@pytest.fixture
def start():
    started = []

    def start(*ticks, on_fatal=print):
        started.append(scheduler := Scheduler(ticks, on_fatal))
        scheduler.start()
        return scheduler

    yield start
    for scheduler in started:
        scheduler.stop()


def test_the_first_run_does_not_wait_for_an_interval(start):
    ran = threading.Event()
    start(Tick(ran.set, 3600))
    assert ran.wait(10)


def test_a_late_run_is_not_dropped(start):
    runs = queue.SimpleQueue()
    scheduler = start(Tick(lambda: runs.put(1), 3600))
    runs.get(timeout=10)
    (job,) = scheduler._scheduler.get_jobs()
    for _ in range(100):  # the first run may not have been booked as ended yet
        job.modify(next_run_time=datetime.now(UTC) - timedelta(minutes=10))
        threading.Event().wait(0.05)
        if not runs.empty():
            break
    assert not runs.empty()


def test_hung_jobs_do_not_hold_up_another(start):
    release, ran = threading.Event(), threading.Event()
    start(*[Tick(release.wait, 3600)] * 10, Tick(ran.set, 3600))
    try:
        assert ran.wait(10)
    finally:
        release.set()


def test_even_an_exit_reaches_the_owner(start):
    def leave():
        raise SystemExit(3)

    fatal = queue.SimpleQueue()
    start(Tick(leave, 3600), on_fatal=fatal.put)
    assert fatal.get(timeout=10).code == 3


def test_jobs_go_on_after_the_clock_was_set_back(start):
    scheduler = start(Tick(lambda: None, 60))
    (job,) = scheduler._scheduler.get_jobs()
    job.modify(next_run_time=datetime.now(UTC) + timedelta(hours=1))
    scheduler.follow_clock()
    (job,) = scheduler._scheduler.get_jobs()
    assert job.next_run_time < datetime.now(UTC) + timedelta(minutes=2)


def test_runs_missed_in_a_leap_of_the_clock_are_not_listed_one_by_one(start):
    (job,) = start(Tick(lambda: None, 60))._scheduler.get_jobs()
    assert len(job._get_run_times(datetime.now(UTC) + timedelta(days=1))) == 1
