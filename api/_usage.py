"""What a Lexicon answers about time and collections, and how it reads a date."""

import datetime
from dataclasses import dataclass

from ._results import Entry, public_entry
from .lexicon.usage import curves, terms, trends
from .lexicon.usage.curves import Point
from .lexicon.usage.periods import Period, period_of

Day = datetime.date | str


@dataclass(frozen=True, slots=True, kw_only=True)
class Curve:
    """A lemma's use over time, with the fields that `curve --json` writes."""

    word: str
    lemma: str | None
    forms: tuple[str, ...]
    by: str
    points: tuple[Point, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Quotation:
    """A sentence of the text read."""

    text: str
    date: datetime.date | None
    source: str
    identifier: str  # of the document


@dataclass(frozen=True, slots=True, kw_only=True)
class Trend:
    """A word whose use rose in a period, with the fields that `trends --json` writes."""

    entry: Entry
    score: float
    new: bool
    start: datetime.date
    end: datetime.date
    against: str  # "earlier text", or "seed" if there is too little
    count: int
    documents: int
    per_million: float
    count_before: int
    documents_before: int
    per_million_before: float
    quotation: Quotation | None


@dataclass(frozen=True, slots=True, kw_only=True)
class Term:
    """A word that is typical of a collection, with the fields that `terms --json` writes."""

    entry: Entry
    score: float
    against: str  # "other text", or "seed" if there is none
    count: int
    documents: int
    per_million: float
    per_million_elsewhere: float


def days(start: Day | None, end: Day | None) -> tuple[datetime.date | None, datetime.date | None]:
    """Return the first day of `start` and the last of `end`."""
    return (
        None if start is None else _period(start).first,
        None if end is None else _period(end).last,
    )


def _period(day: Day) -> Period:
    text = day.isoformat()[:10] if isinstance(day, datetime.date) else str(day)
    try:
        return period_of(text)
    except ValueError as expected:
        raise ValueError(f"expected {expected}, not {day!r}") from None


def public_curve(curve: curves.Curve) -> Curve:
    lemma = curve.lexeme.lemma if curve.lexeme else None
    return Curve(word=curve.word, lemma=lemma, forms=curve.forms, by=curve.by, points=curve.points)


def public_trend(found: trends.Trends, trend: trends.Trend) -> Trend:
    quotation = None
    if kept := trend.quotation:
        quotation = Quotation(
            text=kept.text, date=kept.date, source=kept.source, identifier=kept.identifier
        )
    return Trend(
        entry=public_entry(trend.entry),
        score=trend.score,
        new=trend.is_new,
        start=found.period.first,
        end=found.period.last,
        against=found.against,
        count=trend.now.occurrences,
        documents=trend.now.documents,
        per_million=trend.per_million,
        count_before=trend.before.occurrences,
        documents_before=trend.before.documents,
        per_million_before=trend.per_million_before,
        quotation=quotation,
    )


def public_term(found: terms.Terms, term: terms.Term) -> Term:
    return Term(
        entry=public_entry(term.entry),
        score=term.score,
        against=found.against,
        count=term.usage.occurrences,
        documents=term.usage.documents,
        per_million=term.per_million,
        per_million_elsewhere=term.per_million_elsewhere,
    )
