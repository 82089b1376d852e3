"""The geometry of the charts. Places are percentages, so a chart stretches, but not its text."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import accumulate

from ..grammar.inflection.cells import Cell
from ..lexicon.output.records import Record

_MOST_STEPS = 4  # of the vertical axis
_MOST_DOTS = 31  # more would run into one another


@dataclass(frozen=True, slots=True)
class Point:
    x: float
    y: float  # from the top
    day: date
    total: int


@dataclass(frozen=True, slots=True)
class Curve:
    """A running total. It starts at zero, and has a point at the end of each day that added."""

    title: str
    points: tuple[Point, ...]
    ticks: tuple[tuple[float, str], ...]  # height and label

    @property
    def line(self) -> str:
        """An SVG path, level across the days on which nothing happened."""
        day = self.points[0].x
        steps, height = ["M0 100"], 100.0
        for point in self.points:
            steps.append(f"L{point.x - day:.2f} {height:.2f}L{point.x:.2f} {point.y:.2f}")
            height = point.y
        return "".join(steps)

    @property
    def dots(self) -> tuple[Point, ...]:
        return self.points if len(self.points) <= _MOST_DOTS else self.points[-1:]


@dataclass(frozen=True, slots=True)
class Heat:
    cell: Cell
    weight: float
    share: float  # of the whole vector
    strength: float  # 1 for the heaviest cell


def growth(days: Sequence[Record]) -> list[Curve]:
    """Return the curves of words and entries for the `days` of a status record."""
    if not days:
        return []
    dates = [date.fromisoformat(day["date"]) for day in days]
    return [
        _curve("Words read", dates, [day["words"] for day in days]),
        _curve("Entries learned", dates, [day["promoted"] - day["demoted"] for day in days]),
    ]


def _curve(title: str, dates: Sequence[date], added: Sequence[int]) -> Curve:
    totals = [max(total, 0) for total in accumulate(added)]
    top, ticks = axis(max(totals))
    span = (dates[-1] - dates[0]).days + 1
    points = tuple(
        Point(100 * ((day - dates[0]).days + 1) / span, 100 - 100 * total / top, day, total)
        for day, total in zip(dates, totals, strict=True)
    )
    return Curve(title, points, ticks)


def axis(highest: int) -> tuple[int, tuple[tuple[float, str], ...]]:
    """Return a round top for the vertical axis, and the height and label of each tick."""
    step = _round_step(highest)
    top = step * max(math.ceil(highest / step), 1)
    return top, tuple((100 - 100 * value / top, _short(value)) for value in range(0, top + 1, step))


def _round_step(highest: int) -> int:
    steps = (digit * 10**power for power in range(len(str(highest)) + 1) for digit in (1, 2, 5))
    return int(next(step for step in steps if step * _MOST_STEPS >= highest))


def _short(number: int) -> str:
    for size, mark in ((10**9, "bn"), (10**6, "M"), (10**3, "k")):
        if number >= size:
            return f"{number / size:g}{mark}"
    return str(number)


def heat_map(context: Mapping[str, Mapping[Cell, float]]) -> dict[str, list[Heat]]:
    """Return a row for each gender, or none if no cue points to any cell."""
    weights = [weight for row in context.values() for weight in row.values()]
    if not any(weights):
        return {}
    total, most = sum(weights), max(weights)
    return {
        gender: [Heat(cell, weight, weight / total, weight / most) for cell, weight in row.items()]
        for gender, row in context.items()
    }
