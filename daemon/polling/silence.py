"""Noticing a source that answers, and yet gives nothing. Pure functions of its record."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from datetime import date
from itertools import pairwise

from ...store import Source

DAY = 86400.0
GAVE_TEXT = ""
RECENT_ARTICLES = 20
# Fewer raise the alarm sooner, also for a few videos in a row.
_LEAST_EMPTY, _LEAST_IF_ALL_EMPTY = 5, 3
_LEAST_ACTIVE_DAYS = 5  # before a source has a habit; one delivery of old texts is none
_FAR_LONGER = 4  # times the longest pause
_SHORTEST_STANDSTILL = 5 * DAY  # outlasts Easter
_HALF_LIFE = 180 * DAY  # of the longest pause, so that one outage does not dull the alarm for good


def with_outcome(source: Source, loss: str) -> Source:
    """Note that an article gave text, or why it gave none."""
    return replace(source, recent=(*source.recent, str(loss))[-RECENT_ARTICLES:])


def with_empty_article(source: Source, loss: str) -> Source:
    return replace(source, empty={**source.empty, str(loss): source.empty.get(loss, 0) + 1})


def with_news(source: Source, now: float, published: Collection[date] = ()) -> Source:
    """Note that the source has something new. At first, its entries' dates show its habit."""
    if source.last_new is None:
        days = sorted(set(published))
        longest = max(((later - day).days for day, later in pairwise(days)), default=0)
        return replace(
            source, last_new=now, longest_pause=longest * DAY, active_days=max(1, len(days))
        )
    pause = max(0.0, now - source.last_new)
    return replace(
        source,
        last_new=now,
        longest_pause=max(pause, source.longest_pause * 0.5 ** (pause / _HALF_LIFE)),
        active_days=source.active_days + (now // DAY != source.last_new // DAY),
    )


def is_mostly_empty(source: Source) -> bool:
    empty = sum(loss != GAVE_TEXT for loss in source.recent)
    least = _LEAST_IF_ALL_EMPTY if empty == len(source.recent) else _LEAST_EMPTY
    return empty >= least and 2 * empty > len(source.recent)


def stands_still(source: Source) -> bool:
    """Tell whether checks have found nothing new for far longer than they used to."""
    usual = max(source.longest_pause, source.every)
    limit = max(_FAR_LONGER * usual, _SHORTEST_STANDSTILL)
    return source.active_days >= _LEAST_ACTIVE_DAYS and _quiet_for(source) > limit


def complaints(source: Source) -> list[str]:
    """Return what is wrong, each as the rest of a sentence that starts with the source's name."""
    found = []
    if is_mostly_empty(source):
        losses = Counter(loss for loss in source.recent if loss != GAVE_TEXT)
        causes = ", ".join(f"{loss}: {count}" for loss, count in losses.most_common())
        share = f"{losses.total()} of its last {len(source.recent)} articles"
        found.append(f"gave no text for {share} ({causes})")
    if stands_still(source):
        days, usual = int(_quiet_for(source) // DAY), source.longest_pause / DAY
        found.append(f"has had nothing new for {days} days; its longest pause was {usual:.1f} days")
    return found


def _quiet_for(source: Source) -> float:
    """Return the seconds up to the last good check: a daemon that is off proves nothing."""
    if source.last_new is None or source.last_success is None:
        return 0.0
    return source.last_success - source.last_new
