"""The words whose use rose in a period, against all text before it."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import partial
from math import expm1

from ...learner.entries import Entry
from ...store import Quotation, View
from ..output.records import Record, entry_record
from ..quotations import quotation_record, quotations_of
from .attribution import Usage
from .collection import require_collection
from .curves import per_million
from .names import is_always_bare, is_used_as_name
from .periods import Period, bounded
from .ranking import Ranking, Salient, Test
from .seed_counts import SEED_WORDS, seed_count
from .significance import excess
from .wording import amount

DEFAULT_DAYS = 7
LEAST_DOCUMENTS = 3  # of the period; fewer may be one author's habit
# With less earlier text than this, most words would seem new.
_LEAST_PIECES = 5  # as long as the period's documents
_LEAST_EARLIER_SHARE = 0.1  # of the period's words, unless there are `_AMPLE_WORDS`
_AMPLE_WORDS = 1_000_000
# A word was all but absent if so few earlier documents have it, or so few per million words.
_STRAYS, _STRAYS_PER_MILLION = 3, 0.4
_NEW_TO_STRAYS = 5  # and if the period has at least this many for each of them


class NoDatedTextError(ValueError):
    """The period has no text, so nothing can have risen in it."""


@dataclass(frozen=True, slots=True)
class Trend:
    entry: Entry
    score: float  # log-likelihood, on documents
    is_new: bool
    now: Usage
    before: Usage
    per_million: float
    per_million_before: float  # in the seed's text, if that is compared with
    quotation: Quotation | None


class Trends:
    """A period's text against the earlier and the undated text.

    Without `last`, the period ends with the text. Without `first`, it has seven days. Raises
    ValueError for an unknown collection, and for a period that has no text.
    """

    def __init__(
        self,
        view: View,
        first: date | None = None,
        last: date | None = None,
        collection: str | None = None,
    ) -> None:
        require_collection(view, collection)
        self.period = _period(view, first, last, collection)
        self._view = view
        self._contrast = view.usage.against_before(*self.period, collection)
        self.size, self.earlier = self._contrast.inside, self._contrast.outside
        # The other text is taken as cut into documents of the period's length.
        length = self.size.words / self.size.documents
        self._earlier_pieces, self._seed_pieces = self.earlier.words / length, SEED_WORDS / length
        enough = min(_AMPLE_WORDS, _LEAST_EARLIER_SHARE * self.size.words)
        self.against_seed = self._earlier_pieces < _LEAST_PIECES or self.earlier.words < enough

    @property
    def against(self) -> str:
        return "seed" if self.against_seed else "earlier text"

    @property
    def caveat(self) -> str:
        """A sentence that says so if the seed is compared with; else empty."""
        if not self.against_seed:
            return ""
        return (
            f"There is too little earlier text ({amount(self.earlier)}), "
            "so this compares with the seed's frequencies."
        )

    def ranked(
        self, *, new: bool = False, names: bool = False, typos: bool = False
    ) -> Iterator[Trend]:
        """Yield the words that rose, strongest first; with `new`, those all but absent before."""
        test = Test(partial(self._score, new), self.against_seed, LEAST_DOCUMENTS)
        for found in Ranking(self._view, self._contrast, test, names=names, typos=typos):
            entry = found.entry
            if names or not (
                is_always_bare(self._view, entry) or is_used_as_name(self._view, entry)
            ):
                yield self._trend(found)

    def _score(self, only_new: bool, now: Usage, before: Usage, in_seed: float) -> float:
        if now.documents < LEAST_DOCUMENTS or (only_new and not self._is_new(now, before, in_seed)):
            return 0.0
        own = now.documents, self.size.documents
        score = excess(*own, self._pieces_with(before), self._earlier_pieces)
        if not self.against_seed:
            return score
        against_seed = excess(*own, _spread(in_seed, self._seed_pieces), self._seed_pieces)
        # A word that even the little earlier text has must stand out against that too.
        return min(score, against_seed) if before.documents else against_seed

    def _pieces_with(self, before: Usage) -> float:
        """Return how many pieces of the earlier text have a word; a book has many pieces."""
        if not before.documents or self._earlier_pieces <= self.earlier.documents:
            return before.documents
        most = before.documents * self._earlier_pieces / self.earlier.documents
        return max(before.documents, min(most, _spread(before.occurrences, self._earlier_pieces)))

    def _is_new(self, now: Usage, before: Usage, in_seed: float) -> bool:
        if self.against_seed:
            return not before.documents and per_million(in_seed, SEED_WORDS) <= _STRAYS_PER_MILLION
        most = max(_STRAYS, _STRAYS_PER_MILLION * self.earlier.words / 1e6)
        return int(self._pieces_with(before)) <= min(most, now.documents / _NEW_TO_STRAYS)

    def _trend(self, found: Salient) -> Trend:
        in_seed = seed_count(found.entry.lexeme)
        earlier = found.outside.occurrences, self.earlier.words
        return Trend(
            found.entry,
            found.score,
            self._is_new(found.inside, found.outside, in_seed),
            found.inside,
            found.outside,
            per_million(found.inside.occurrences, self.size.words),
            per_million(in_seed, SEED_WORDS) if self.against_seed else per_million(*earlier),
            self._quotation(found.entry),
        )

    def _quotation(self, entry: Entry) -> Quotation | None:
        """Return the earliest quotation from the period, or else the earliest of all."""
        kept = quotations_of(self._view, entry)
        first, last = self.period
        return next(iter([q for q in kept if q.date and first <= q.date <= last] or kept), None)

    def record(self, trend: Trend) -> Record:
        return entry_record(trend.entry) | {
            "score": round(trend.score, 1),
            "new": trend.is_new,
            "from": self.period.first.isoformat(),
            "to": self.period.last.isoformat(),
            "against": self.against,
            "count": trend.now.occurrences,
            "documents": trend.now.documents,
            "per_million": round(trend.per_million, 2),
            "count_before": trend.before.occurrences,
            "documents_before": trend.before.documents,
            "per_million_before": round(trend.per_million_before, 2),
            "quotation": trend.quotation and quotation_record(trend.quotation),
        }


def _spread(count: float, pieces: float) -> float:
    """Return how many pieces have a word whose occurrences fall at random."""
    return -pieces * expm1(-count / pieces)


def _period(view: View, first: date | None, last: date | None, collection: str | None) -> Period:
    """Return the period that is meant, from its first day with text to its last."""
    asked = bounded(first, last)
    dated = [day for day, size in view.usage.days(collection).items() if size.words]
    days = [day for day in dated if asked.first <= day <= asked.last]
    if not days:
        owner = "the store" if collection is None else f"the collection {collection!r}"
        if not dated:
            raise NoDatedTextError(f"{owner} has no dated text; ingest --date gives a file a date")
        span = Period(dated[0], dated[-1])
        raise NoDatedTextError(f"{owner} has no text in that period; its dates are {span}")
    if first is None:
        days = [day for day in days if days[-1] - day < timedelta(DEFAULT_DAYS)]
    return Period(days[0], days[-1])
