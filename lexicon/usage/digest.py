"""A period's new and rising words, each with the curve that leads up to it."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from itertools import islice

from ...store import Size, View
from .curves import Curve, Timeline
from .periods import Period
from .trends import Trend, Trends

_LEAD = 4  # times the period's length that a curve starts before it
_SHORTEST_LEAD = 90  # days
_MOST_DAYS = 250  # of a curve by day


@dataclass(frozen=True, slots=True)
class Charted:
    trend: Trend
    curve: Curve


@dataclass(frozen=True, slots=True)
class Digest:
    period: Period
    size: Size
    earlier: Size
    caveat: str
    new: tuple[Charted, ...]
    rising: tuple[Charted, ...]  # without the new ones


def digest(
    view: View,
    limit: int,
    first: date | None = None,
    last: date | None = None,
    collection: str | None = None,
    names: bool = False,
) -> Digest:
    """Return up to `limit` words of each kind. Raise ValueError as `Trends` does."""
    trends = Trends(view, first, last, collection)
    timeline = _around(view, trends.period, collection)

    def charted(found: Iterable[Trend]) -> tuple[Charted, ...]:
        return tuple(Charted(t, timeline.curve_of(t.entry.lexeme)) for t in islice(found, limit))

    new = charted(trends.ranked(new=True, names=names))
    rising = charted(trend for trend in trends.ranked(names=names) if not trend.is_new)
    return Digest(trends.period, trends.size, trends.earlier, trends.caveat, new, rising)


def _around(view: View, period: Period, collection: str | None) -> Timeline:
    start, end = (day.toordinal() for day in period)
    length = end - start + 1
    start = max(start - max(_LEAD * length, _SHORTEST_LEAD), date.min.toordinal())
    end = min(end + length, date.max.toordinal())
    first, last = date.fromordinal(start), date.fromordinal(end)
    by = "day" if end - start <= _MOST_DAYS else "month"
    return Timeline(view, by=by, collection=collection, first=first, last=last)
