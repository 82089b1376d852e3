"""Spans of days: how people type them, and how days are grouped into months and years."""

import re
from calendar import monthrange
from collections.abc import Collection
from datetime import date
from typing import NamedTuple

STEPS = ("day", "month", "year")
_LABEL_LENGTHS = dict(zip(STEPS, (10, 7, 4), strict=True))  # of 2020-03-28
_MOST_DAYS = 62  # that a curve shows one by one, unless it is asked to
_MOST_MONTHS = 240
_ISO_START = re.compile(r"([0-9]{4})(?:-([0-9]{2})(?:-([0-9]{2}))?)?")


class Period(NamedTuple):
    """The days from the first to the last, both included."""

    first: date
    last: date

    def __str__(self) -> str:
        return f"{self.first}" if self.first == self.last else f"{self.first} to {self.last}"


def period_of(text: str) -> Period:
    """Read 2020, 2020-03 or 2020-03-28. Raise ValueError with what is expected."""
    try:
        if not (match := _ISO_START.fullmatch(text)):
            raise ValueError
        year, month, day = match.groups()
        first = date(int(year), int(month or 1), int(day or 1))
    except ValueError:
        raise ValueError("a date such as 2020-03-28, 2020-03 or 2020") from None
    last_month = int(month or 12)
    return Period(
        first, date(first.year, last_month, int(day or monthrange(first.year, last_month)[1]))
    )


def bounded(first: date | None, last: date | None) -> Period:
    """Return a period whose missing ends are open. Raise ValueError if it ends before it starts."""
    if first and last and last < first:
        raise ValueError(f"the period ends on {last}, before it starts on {first}")
    return Period(first or date.min, last or date.max)


def label(day: date, step: str) -> str:
    """Name the day, month or year that holds a day: 2020-03-28, 2020-03 or 2020."""
    return day.isoformat()[: _LABEL_LENGTHS[step]]


def fitting_step(days: Collection[date]) -> str:
    """Return the finest step that gives a readable curve over these days."""
    span = (max(days) - min(days)).days if days else 0
    return "day" if span < _MOST_DAYS else "month" if span < 30 * _MOST_MONTHS else "year"
