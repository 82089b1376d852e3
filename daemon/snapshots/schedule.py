"""When a snapshot is due and how long it is kept, in local time."""

from collections.abc import Callable, Collection, Hashable
from datetime import date, datetime, time, timedelta

_DAY = timedelta(days=1)


def night_of(moment: float, at: time) -> date:
    """Return the last date on which the wall clock had passed `at`."""
    local = datetime.fromtimestamp(moment)
    return local.date() if local.time() >= at else local.date() - _DAY


def due(last: float | None, at: time, now: float) -> bool:
    """Tell whether a nightly snapshot is due.

    Comparing dates makes a skipped hour and a repeated hour count once each.
    """
    if last is None:
        return True
    served, tonight = night_of(last, at), night_of(now, at)
    return served < tonight or served > tonight + _DAY  # the latter: the clock had run ahead


def retained(
    times: Collection[float], days: int, weeks: int, months: int, now: float
) -> set[float]:
    """Return the snapshot times to keep.

    These are the newest, and the newest of each of the last days, weeks and months with one.
    Periods without a snapshot do not count, so neither downtime nor a wrong clock expires any.
    """
    past = sorted((moment for moment in times if moment <= now), reverse=True)
    kept = {*past[:1], *(moment for moment in times if moment > now)}
    periods: tuple[tuple[int, Callable[[date], Hashable]], ...] = (
        (days, lambda day: day),
        (weeks, lambda day: day.isocalendar()[:2]),
        (months, lambda day: (day.year, day.month)),
    )
    for wanted, period_of in periods:
        newest: dict[Hashable, float] = {}
        for moment in past:
            newest.setdefault(period_of(date.fromtimestamp(moment)), moment)
        kept.update(list(newest.values())[:wanted])
    return kept
