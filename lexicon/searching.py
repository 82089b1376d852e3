"""Finding entries by their lemma's pattern, their kind and their frequency."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from fnmatch import translate
from functools import cache, partial
from itertools import islice
from operator import attrgetter

from ..analysis.observed import observed_forms, recounted, seed_entry, without_lookalikes
from ..analysis.readings import normalised
from ..analysis.spellings import umlaut_spellings
from ..grammar.inflection.cells import GENDERS
from ..grammar.inflection.noun_classes import noun_class
from ..grammar.lexeme import NAME, NOUN, Lexeme
from ..grammar.spelling import modern_spellings
from ..learner.entries import ESTABLISHED, Entry, Status
from ..store import View
from ..store.rankings import Row
from ..store.search import SearchGroup
from . import listing
from .inflecting import part_of_speech
from .output.records import Record, entry_record
from .rankings import Ranking
from .usage.collection import CollectionCounts

ORDERS = ("frequency", "lemma")
LONGEST_PATTERN = 200  # characters, as for a word
_MOST_SPELLINGS = 6  # of a pattern that finds nothing; each may cost a pass over the index
_WILDCARDS = re.compile(r"[*?]")
_WIDE = 5000  # lemmas; beyond this it is quicker to start from a ranking, or the frequent words
_EXACT_ROWS = 500
_FLOORS = (128, 32, 8)  # least counts of those frequent words, tried in this order
# No entry has more forms than this, so an entry seen n times has a form seen n / this times.
_MOST_NOUN_FORMS = 16
_MOST_FORMS = 80


@dataclass(frozen=True, slots=True)
class _Query:
    pattern: re.Pattern[str]
    statuses: Collection[str]
    pos: str | None
    gender: str | None
    class_name: str | None

    def wants(self, group: SearchGroup) -> bool:
        return (
            group.status in self.statuses
            and self.pos in (None, group.pos)
            and self.class_name in (None, group.class_name)
            and (self.gender is None or (group.pos == NOUN and group.class_name[0] == self.gender))
        )

    def matches(self, status: Status, lexeme: Lexeme) -> bool:
        groups = (SearchGroup(status, lexeme.pos, name) for name in lexeme.classes)
        return bool(self.pattern.match(lexeme.lemma.lower())) and any(map(self.wants, groups))


def search(
    view: View,
    pattern: str = "*",
    *,
    gender: str | None = None,
    class_name: str | None = None,
    pos: str | None = None,
    statuses: Collection[Status] = ESTABLISHED,
    min_frequency: int = 0,
    max_frequency: int | None = None,
    collection: str | None = None,
    order: str = "frequency",
    limit: int | None = None,
    offset: int = 0,
) -> list[Entry]:
    """Return a page of the matching entries. Raise ValueError for a filter that is unknown.

    In the pattern, `*` is any letters and `?` is one; letter case does not matter. A pattern
    that finds nothing is tried with umlauts for ae, oe and ue, and with ß for ss.
    With a collection, only the entries that it uses are found, and only its text is counted.
    """
    if gender not in (None, *GENDERS):
        raise ValueError(f"{gender!r} is no gender; give one of {', '.join(GENDERS)}")
    if order not in ORDERS:
        raise ValueError(f"{order!r} is no order; give one of {', '.join(ORDERS)}")
    if offset < 0 or (limit or 0) < 0:
        raise ValueError("the limit and the offset cannot be negative")
    implied_pos = part_of_speech(class_name) if class_name is not None else NOUN if gender else pos
    if class_name is not None and implied_pos == NOUN:
        class_name = noun_class(class_name).name
    pattern = normalised(pattern).lower()
    if len(pattern) > LONGEST_PATTERN:
        raise ValueError(
            f"a pattern may have {LONGEST_PATTERN} characters; this has {len(pattern):,}"
        )
    spellings = [pattern, *umlaut_spellings(pattern), *modern_spellings(pattern)]
    for spelling in spellings[:_MOST_SPELLINGS]:
        compiled = re.compile(translate(spelling.replace("[", "[[]")))
        query = _Query(compiled, frozenset(statuses), pos, gender, class_name)
        matching = _words(view, spelling, query)
        words = set(islice(matching, _WIDE + 1))
        if len(words) > _WIDE or any(_entries(view, words, query)):
            break
    end = None if limit is None else offset + limit
    is_plain = collection is None and not min_frequency and max_frequency is None
    if len(words) > _WIDE and end is not None and is_plain and view.rankings.has(BY_FREQUENCY.name):
        rows = _ranked(view, query, order, _EXACT_ROWS if offset < _EXACT_ROWS else 0)
        return [_entry_at(view, row) for row in islice(rows, offset, end)]
    words.update(matching)
    own: Callable[[Entry], Entry] = partial(without_lookalikes, view)
    if collection is not None:
        own, min_frequency = CollectionCounts(view, collection).recounted, max(min_frequency, 1)
    for floor in _FLOORS if len(words) > _WIDE else ():
        complete_from = floor * (_MOST_NOUN_FORMS if implied_pos in (NOUN, NAME) else _MOST_FORMS)
        if min_frequency >= complete_from or (order == "frequency" and end is not None):
            found = _entries(view, view.evidence.words_seen(floor), query)
            common = _within(own, found, max(min_frequency, complete_from), max_frequency)
            if min_frequency >= complete_from or len(common) >= (end or 0):
                return _ordered(common, order)[offset:end]
    matches = _within(own, _entries(view, words, query), min_frequency, max_frequency)
    return _ordered(matches, order)[offset:end]


def frequency(entry: Entry) -> int:
    """Return how often the entry's forms occur in the store's text."""
    return sum(entry.observed.values())


def match_record(entry: Entry) -> Record:
    return entry_record(entry) | {"frequency": frequency(entry)}


def _rows(view: View, entries: Iterable[Entry]) -> Iterator[Row]:
    """Rank entries by their frequency. A row's details are the status and the classes."""
    for entry in entries:
        lexeme = entry.lexeme
        if entry.status in listing.DERIVED and view.decisions.overrule(lexeme):
            continue
        count = frequency(without_lookalikes(view, listing.with_counts(view, entry)))
        yield Row(-count, *lexeme.key, (entry.status.value, lexeme.classes))


BY_FREQUENCY = Ranking("frequency-2", listing.STORED, _rows)


def _ranked(view: View, query: _Query, order: str, exact: int) -> Iterable[Row]:
    @cache
    def wants(pos: str, details: tuple[str, tuple[str, ...]]) -> bool:
        status, classes = details
        return any(query.wants(SearchGroup(status, pos, name)) for name in classes)

    def matches(row: Row) -> bool:
        return wants(row.pos, row.details) and bool(query.pattern.match(row.lemma.lower()))

    if order == "frequency":
        return BY_FREQUENCY.best(view, matches, exact)
    return sorted(BY_FREQUENCY.rows(view, matches), key=attrgetter("key"))


def _entry_at(view: View, row: Row) -> Entry:
    status, _ = row.details
    found = listing.with_lemma(view, row.lemma.lower())
    entry = next(e for e in found if e.lexeme.key == row.key and e.status == status)
    return without_lookalikes(view, listing.with_counts(view, entry))


def _words(view: View, pattern: str, query: _Query) -> Iterator[str]:
    """Return forms that lead to every match, from the index that narrows most."""
    literals = _WILDCARDS.split(pattern)
    start, ending = literals[0], literals[-1]
    if len(start) > len(ending):
        words = view.search.forms_starting_with(start)
    else:
        words = view.search.lemmas_ending_in(ending, query.wants)
    return filter(query.pattern.match, words)


def _within(
    own: Callable[[Entry], Entry], entries: Iterable[Entry], least: int, most: int | None
) -> list[Entry]:
    """Return the entries whose frequency, as `own` counts it, lies in a range.

    That can only lower a frequency, so rarer entries are skipped before that.
    """
    recounts = (own(entry) for entry in entries if frequency(entry) >= least)
    return [e for e in recounts if least <= frequency(e) and (most is None or frequency(e) <= most)]


def _entries(view: View, words: Iterable[str], query: _Query) -> Iterator[Entry]:
    """Yield each match once. What a person decided replaces the seed's and the learner's entry."""
    decided = list(view.decisions.entries())
    done = {entry.lexeme.key for entry in decided}
    for entry in decided:
        if query.matches(entry.status, entry.lexeme):
            yield entry._replace(observed=observed_forms(view, entry.lexeme))
    for word in words:
        for lexeme in view.listed.with_form(word):
            if lexeme.key not in done and query.matches(Status.SEED, lexeme):
                done.add(lexeme.key)
                yield seed_entry(view, lexeme)
        for entry in view.entries.with_form(word):
            if entry.lexeme.key not in done and query.matches(entry.status, entry.lexeme):
                done.add(entry.lexeme.key)
                if not view.decisions.overrule(entry.lexeme):
                    yield recounted(view, entry)


def _ordered(entries: Iterable[Entry], order: str) -> list[Entry]:
    weight = -1 if order == "frequency" else 0
    return sorted(entries, key=lambda entry: (weight * frequency(entry), entry.lexeme.key))
