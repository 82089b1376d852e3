"""The words that were learned lately, the most widely used first."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice

from ..analysis.observed import recounted, uses
from ..analysis.spellings import key_of
from ..grammar.lexeme import ADJECTIVE, ADVERB, NOUN, VERB, Lexeme
from ..learner.entries import Entry, Status
from ..store import Quotation, View
from .explanation import timestamp
from .output.records import Record, entry_record
from .quotations import quotation_record, quotations_of
from .typos import likely_meant

COMMON_WORDS = (NOUN, VERB, ADJECTIVE, ADVERB)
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
) -> list[NewWord]:
    """Return the words first learned at `since` (seconds since the epoch) or later, best first."""
    learned = (w for w in _learned(view, since, parts_of_speech) if w.sources >= min_sources)
    ranked = sorted(learned, key=lambda w: (-w.sources, -w.days, -w.documents, w.entry.lexeme.key))
    counted = (replace(word, entry=recounted(view, word.entry)) for word in ranked)
    real = (word for word in counted if likely_meant(view, word.entry) is None)
    return [replace(word, quotation=_quotation(view, word.entry)) for word in islice(real, limit)]


def new_word_record(word: NewWord) -> Record:
    return entry_record(word.entry) | {
        "learned": timestamp(word.learned),
        "sources": word.sources,
        "days": word.days,
        "documents": word.documents,
        "quotation": word.quotation and quotation_record(word.quotation),
    }


def _learned(view: View, since: float, parts_of_speech: Collection[str]) -> Iterator[NewWord]:
    publisher = cache(lambda number: _publisher(view.provenance.source_name(number)))
    for key, time in view.history.promoted_since(since):
        entry = view.entries.get(key) if key.pos in parts_of_speech else None
        if entry and entry.status is Status.LEARNED and not view.decisions.overrule(entry.lexeme):
            words = map(key_of, entry.observed)
            spreads = [
                view.provenance.spread(w) for w in words if _is_mostly(view, w, entry.lexeme)
            ]
            sources = {publisher(source) for spread in spreads for source in spread.sources}
            days = max((spread.days for spread in spreads), default=1)
            documents = max((spread.documents for spread in spreads), default=1)
            yield NewWord(entry, time, len(sources) or 1, days, documents)


def _is_mostly(view: View, word: str, lexeme: Lexeme) -> bool:
    """Tell whether most occurrences of a word have the letter case of this lexeme.

    Provenance ignores letter case, so the sources of führen say nothing of das Führen.
    """
    seen = view.evidence.get(word)
    return seen is not None and 2 * uses(seen, lexeme) > seen.tf


def _publisher(source: str) -> str:
    """Return a URL's host, or any other source unchanged, so two feeds of a site count once."""
    return host[1].lower() if (host := _HOST.match(source)) else source


def _quotation(view: View, entry: Entry) -> Quotation | None:
    return next(iter(quotations_of(view, entry)), None)
