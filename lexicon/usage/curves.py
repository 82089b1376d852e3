"""How often a lemma is used over time."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from ...analysis.analyses import is_established
from ...analysis.spellings import key_of, normalised
from ...grammar.lexeme import Lexeme
from ...learner.writing import Writing
from ...store import View
from ..output.records import Record
from .attribution import Attribution, Claim, likeliest
from .collection import require_collection
from .periods import STEPS, bounded, fitting_step, label


@dataclass(frozen=True, slots=True)
class Point:
    """A lemma's use in one day, month or year."""

    period: str  # 2020-03-28, 2020-03 or 2020
    count: int
    words: int  # all text of that period

    @property
    def per_million(self) -> float:
        return per_million(self.count, self.words)


@dataclass(frozen=True, slots=True)
class Curve:
    word: str  # as it was typed
    lexeme: Lexeme | None  # None if it has no reading, and is counted as it is written
    forms: tuple[str, ...]  # those that were counted, commonest first
    by: str
    points: tuple[Point, ...]  # one for each period that has text
    found: bool  # the lexicon lists the word, or some text has it

    @property
    def count(self) -> int:
        return sum(point.count for point in self.points)


def per_million(count: float, words: int) -> float:
    return 1e6 * count / words if words else 0.0


class Timeline:
    """The dated text of a store or a collection, cut into days, months or years.

    Raises ValueError for an unknown step or collection, or a period that ends before it starts.
    """

    def __init__(
        self,
        view: View,
        *,
        by: str | None = None,
        collection: str | None = None,
        first: date | None = None,
        last: date | None = None,
    ) -> None:
        if by not in (None, *STEPS):
            raise ValueError(f"{by!r} is no step; give one of {', '.join(STEPS)}")
        require_collection(view, collection)
        first, last = bounded(first, last)
        days = {d: size for d, size in view.usage.days(collection).items() if first <= d <= last}
        self.by = by or fitting_step(days)
        self._view, self._collection = view, collection
        self._labels = {day: label(day, self.by) for day in days}
        self._words: Counter[str] = Counter()
        for day, size in days.items():
            self._words[self._labels[day]] += size.words

    def curve(self, word: str) -> Curve:
        """Return the curve of a word's likeliest lemma."""
        typed = normalised(word)
        if (reading := likeliest(self._view, typed)) is None:
            is_seen = bool(self._view.evidence.get(key_of(typed)))
            claims = [Claim(key_of(typed), typed, frozenset(Writing))] if is_seen else []
            return self._curve(word, None, claims, is_seen)
        lexeme = reading.lexeme
        claims = self._view.kept(Attribution).claims(lexeme, typed)
        return self._curve(word, lexeme, claims, bool(claims) or is_established(reading))

    def curve_of(self, lexeme: Lexeme) -> Curve:
        """Return the curve of a lexeme."""
        claims = self._view.kept(Attribution).claims(lexeme)
        return self._curve(lexeme.lemma, lexeme, claims, True)

    def _curve(
        self, word: str, lexeme: Lexeme | None, claims: Sequence[Claim], found: bool
    ) -> Curve:
        counts: Counter[str] = Counter()
        forms: Counter[str] = Counter()
        for claim in claims:
            by_day = self._view.usage.by_day(claim.word, self._collection, self._labels)
            for day, use in by_day.items():
                if count := claim.share_of(use).occurrences:
                    counts[self._labels[day]] += count
                    forms[claim.form] += count
        points = tuple(Point(name, counts[name], words) for name, words in self._words.items())
        commonest = tuple(form for form, _ in forms.most_common())
        return Curve(word, lexeme, commonest, self.by, points, found)


def condensed(points: Sequence[Point], most: int) -> list[Point]:
    """Join neighbours until at most so many points are left. Each is named after its first."""
    size = max(-(-len(points) // most), 1)
    runs = (points[at : at + size] for at in range(0, len(points), size))
    return [
        Point(run[0].period, sum(p.count for p in run), sum(p.words for p in run)) for run in runs
    ]


def curve_record(curve: Curve) -> Record:
    return {
        "word": curve.word,
        "lemma": curve.lexeme and curve.lexeme.lemma,
        "pos": curve.lexeme and curve.lexeme.pos,
        "forms": list(curve.forms),
        "by": curve.by,
        "points": list(map(_point_record, curve.points)),
    }


def _point_record(point: Point) -> Record:
    return {
        "period": point.period,
        "count": point.count,
        "words": point.words,
        "per_million": round(point.per_million, 2),
    }
