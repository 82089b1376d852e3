"""The words that were learned lately, the most widely used first."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import islice

from ..analysis.observed import recounted, uses
from ..analysis.spellings import key_of
from ..grammar.lexeme import ADJECTIVE, ADVERB, NOUN, VERB, Lexeme
from ..learner.entries import Entry, Status
from ..store import Quotation, View
from ..store.rankings import Row
from .output.records import Record, entry_record, timestamp
from .quotations import quotation_record, quotations_of
from .rankings import Ranking
from .typos import likely_meant

COMMON_WORDS = (NOUN, VERB, ADJECTIVE, ADVERB)
_EXACT_ROWS = 200
_HOST = re.compile(r"https?://(?:[^/@]*@)?(?:www\.)?([^/:?#]+)", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class NewWord:
    entry: Entry
    learned: float  # when it was first promoted
    sources: int  # of all its forms; the store remembers the first few of each
    days: int  # of its most widely seen form, as are the documents
    documents: int
    quotation: Quotation | None = None


def new_words(
    view: View,
    since: float,
    *,
    limit: int | None = None,
    parts_of_speech: Collection[str] = COMMON_WORDS,
    min_sources: int = 1,
    offset: int = 0,
) -> list[NewWord]:
    """Return the words first learned at `since` (seconds since the epoch) or later, best first."""

    def is_wanted(row: Row) -> bool:
        learned: float = row.details
        return learned >= since and row.pos in parts_of_speech

    end = None if limit is None else offset + limit
    # A stored row may lack a source that brought the word only once, so a filter needs exact ones.
    best = BY_SPREAD.best(view, is_wanted, _EXACT_ROWS if min_sources <= 1 else None)
    rows = (row for row in best if -row.rank[0] >= min_sources)
    return [_new_word(view, row) for row in islice(rows, offset, end)]


def new_word_record(word: NewWord) -> Record:
    return entry_record(word.entry) | {
        "learned": timestamp(word.learned),
        "sources": word.sources,
        "days": word.days,
        "documents": word.documents,
        "quotation": word.quotation and quotation_record(word.quotation),
    }


def _new_word(view: View, row: Row) -> NewWord:
    stored = _entry_at(view, row)
    entry = recounted(view, stored)
    return NewWord(entry, row.details, *_spread(view, stored), _quotation(view, entry))


def _entry_at(view: View, row: Row) -> Entry:
    entry = view.entries.get(row.key)
    assert entry is not None  # a change to an entry outdates its row
    return entry


def _is_no_typo(view: View, row: Row) -> bool:
    return likely_meant(view, recounted(view, _entry_at(view, row))) is None


def _rows(view: View, entries: Iterable[Entry]) -> Iterator[Row]:
    """Rank the learned entries. A row's details are when it was promoted."""
    for entry in entries:
        key = entry.lexeme.key
        learned = view.history.first_promoted(key)
        if learned is not None and not view.decisions.overrule(entry.lexeme):
            yield Row(tuple(-count for count in _spread(view, entry)), *key, learned)


BY_SPREAD = Ranking("spread-2", (Status.LEARNED,), _rows, admits=_is_no_typo)


def _spread(view: View, entry: Entry) -> tuple[int, int, int]:
    """Return an entry's sources, days and documents."""
    words = map(key_of, entry.observed)
    spreads = [view.provenance.spread(w) for w in words if _is_mostly(view, w, entry.lexeme)]
    sources = set(map(view.kept(_publishers), set().union(*(each.sources for each in spreads))))
    days = max((spread.days for spread in spreads), default=1)
    return len(sources) or 1, days, max((spread.documents for spread in spreads), default=1)


def _publishers(view: View) -> Callable[[int], str]:
    return cache(lambda number: _publisher(view.provenance.source_name(number)))


def _is_mostly(view: View, word: str, lexeme: Lexeme) -> bool:
    """Tell whether most occurrences of a word have the letter case of this lexeme.

    Provenance ignores letter case, so the sources of führen say nothing of das Führen.
    """
    seen = view.evidence.counts(word)
    return seen is not None and 2 * uses(seen, lexeme) > seen.tf


def _publisher(source: str) -> str:
    """Return a URL's host, or any other source unchanged, so two feeds of a site count once."""
    return host[1].lower() if (host := _HOST.match(source)) else source


def _quotation(view: View, entry: Entry) -> Quotation | None:
    return next(iter(quotations_of(view, entry)), None)
