import random
import time
from datetime import UTC, date, datetime
from datetime import time as wall

import pytest

from wortwerk.daemon.snapshots.schedule import due, retained

DAY = 86_400


@pytest.fixture(autouse=True)
def _berlin():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3")
        time.tzset()
        yield
    time.tzset()


def moment(text):
    return datetime.fromisoformat(text).timestamp()


@pytest.mark.parametrize("at", ["00:00", "02:00", "02:30", "03:00", "03:30", "23:55"])
@pytest.mark.parametrize("start", ["2027-03-26", "2027-10-29"])
def test_each_night_has_one_snapshot_across_a_clock_change(start, at):
    last = moment(f"{start}T{at}")
    taken = [last]
    for now in range(int(last), int(last) + 4 * DAY + 7200, 60):
        if due(taken[-1], wall.fromisoformat(at), now):
            taken.append(now)
    first = date.fromisoformat(start)
    assert [(date.fromtimestamp(each) - first).days for each in taken] == [0, 1, 2, 3, 4]
    assert {f"{datetime.fromtimestamp(each):%H:%M}" for each in taken} <= {at, "03:00"}


def test_downtime_is_made_up_once():
    back = moment("2027-05-09T14:00")
    assert due(moment("2027-05-01T03:30"), wall(3, 30), back)
    assert not due(back, wall(3, 30), back + 3600)


def test_a_clock_that_ran_ahead_does_not_stop_snapshots():
    assert due(moment("2037-05-01T03:30"), wall(3, 30), moment("2027-05-01T12:00"))


def test_retention_keeps_days_weeks_and_months():
    now = moment("2027-06-16T12:00")
    kept = retained([now - n * DAY for n in range(200)], 3, 3, 3, now)
    assert [f"{datetime.fromtimestamp(each, UTC):%m-%d}" for each in sorted(kept)] == (
        ["04-30", "05-31", "06-06", "06-13", "06-14", "06-15", "06-16"]
    )


def test_retention_keeps_the_newest_and_ignores_how_long_ago_it_was():
    chance = random.Random(1)
    for _ in range(100):
        times = [1.8e9 + chance.randrange(400 * DAY) for _ in range(chance.randrange(1, 40))]
        limits = [chance.randrange(4) for _ in range(3)]
        kept = retained(times, *limits, max(times))
        assert max(times) in kept
        assert kept == retained(times, *limits, 4e9) == retained(kept, *limits, 4e9)
