"""When to weigh every word again.

New text reweighs only its own families, while ending statistics and the share of each cue depend
on the whole corpus.
"""

from dataclasses import astuple, dataclass

from ..learner.entries import Thresholds
from ..store import View, Writer

_META = "refresh"
# Smaller steps keep old verdicts closer to the corpus; each costs a full run.
_GROWTH = 1.25
_LEAST_AGE = 3600  # a young store grows by that share every few minutes
_MOST_AGE = 7 * 86400


@dataclass(frozen=True, slots=True)
class Basis:
    """What verdicts rest on at one moment."""

    time: float
    words: int
    thresholds: tuple[float, ...]
    stamp: str  # of the code and data of the learner and the analyser


@dataclass(frozen=True, slots=True)
class Refresh:
    """A full run that is due: why, and the basis to record once it is done."""

    reason: str
    basis: Basis


def current_basis(view: View, thresholds: Thresholds, stamp: str, now: float) -> Basis:
    return Basis(now, view.journal.totals().words, astuple(thresholds), stamp)


def last_refresh(view: View) -> Basis | None:
    stored = view.meta.get(_META)
    return Basis(*stored) if stored else None


def record_refresh(writer: Writer, basis: Basis) -> None:
    writer.meta.set(_META, astuple(basis))


def refresh_reason(last: Basis | None, current: Basis) -> str | None:
    """Return why every word should be weighed again, or None if that is not due."""
    if not current.words:
        return None
    if last is None:
        return "first"
    if current.thresholds != last.thresholds:
        return "thresholds"
    if current.stamp != last.stamp:
        return "upgrade"
    age = abs(current.time - last.time)  # the clock may have been ahead
    if current.words >= _GROWTH * last.words and age >= _LEAST_AGE:
        return "growth"
    if current.words != last.words and age >= _MOST_AGE:
        return "weekly"
    return None
