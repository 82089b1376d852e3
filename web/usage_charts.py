"""The geometry of curves of use and of sparklines. Places are percentages, as in `charts`."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from statistics import median_low

from ..lexicon.usage.curves import Curve, Point, condensed
from ..lexicon.usage.periods import Period, period_of
from .charts import axis

_MOST_DOTS = 75  # of a line; more would run into one another
_WIDE_GAP, _GAP_TO_USUAL = 7.0, 2.5  # a line breaks at a gap that exceeds both
_MOST_LABELS = 6  # years that fit under a phone's chart
_YEARS_FROM = 2 * 365  # days; a longer axis is labelled by years
_MOST_BARS = 48
_LOWEST_BAR = 4.0  # a period with text but without the word still shows


@dataclass(frozen=True, slots=True)
class Dot:
    x: float
    y: float  # from the top
    point: Point


@dataclass(frozen=True, slots=True)
class Line:
    curve: Curve
    dots: tuple[Dot, ...]

    @property
    def path(self) -> str:
        return "".join("M" + "L".join(f"{d.x:.2f} {d.y:.2f}" for d in run) for run in self._runs())

    @property
    def marked(self) -> Sequence[Dot]:
        """All dots of a short line; of a long one, those that no stroke reaches."""
        if len(self.dots) <= _MOST_DOTS:
            return self.dots
        return [run[0] for run in self._runs() if len(run) == 1]

    def _runs(self) -> list[list[Dot]]:
        """Break the line at each long time without text, where a stroke would invent a course."""
        gaps = [after.x - before.x for before, after in pairwise(self.dots)]
        longest = max(_WIDE_GAP, _GAP_TO_USUAL * median_low(gaps or [0]))
        runs = [[self.dots[0]]]
        for gap, dot in zip(gaps, self.dots[1:], strict=True):
            if gap > longest:
                runs.append([])
            runs[-1].append(dot)
        return runs


@dataclass(frozen=True, slots=True)
class Plot:
    """Curves of the same periods, on one scale."""

    lines: tuple[Line, ...]
    ticks: tuple[tuple[float, str], ...]  # height and label
    labels: tuple[tuple[float, str], ...]  # along the time


@dataclass(frozen=True, slots=True)
class Bar:
    x: float
    width: float
    height: float
    point: Point
    in_period: bool


def plot(curves: Sequence[Curve]) -> Plot | None:
    """Return the curves' plot, or None if there is no dated text."""
    if not (points := curves[0].points):
        return None
    days = [period_of(point.period).first for point in points]
    top, ticks = axis(math.ceil(max(p.per_million for curve in curves for p in curve.points)))

    def x(day: date) -> float:
        return 100 * ((day - days[0]) / (days[-1] - days[0]) if len(days) > 1 else 0.5)

    def line(curve: Curve) -> Line:
        placed = zip(days, curve.points, strict=True)
        return Line(curve, tuple(Dot(x(d), 100 - 100 * p.per_million / top, p) for d, p in placed))

    if (days[-1] - days[0]).days < _YEARS_FROM:
        named = {days[0]: points[0].period, days[-1]: points[-1].period}
    else:
        years = [y for y in range(days[0].year, days[-1].year + 1) if date(y, 1, 1) >= days[0]]
        named = {date(y, 1, 1): str(y) for y in years[:: math.ceil(len(years) / _MOST_LABELS)]}
    labels = tuple((x(day), name) for day, name in named.items())
    return Plot(tuple(map(line, curves)), ticks, labels)


def sparkline(curve: Curve, period: Period) -> list[Bar]:
    """Return a bar for each day or month with text, or for several if there are too many."""
    points = condensed(curve.points, _MOST_BARS)
    top = max(point.per_million for point in points) or 1
    width = 100 / max(len(points), _MOST_BARS // 4)
    starts = [period_of(point.period).first for point in points]
    return [
        Bar(
            width * number,
            width,
            max(100 * point.per_million / top, _LOWEST_BAR),
            point,
            start <= period.last and following > period.first,
        )
        for number, (point, start, following) in enumerate(
            zip(points, starts, [*starts[1:], date.max], strict=True)
        )
    ]
