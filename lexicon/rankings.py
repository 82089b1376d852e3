"""Orders of the whole lexicon that a large store keeps ready, so that no query sorts it."""

import heapq
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice

from ..learner.entries import Entry, Status
from ..store import View
from ..store.rankings import Moves, Row, without
from . import listing


@dataclass(frozen=True, slots=True)
class Ranking:
    name: str  # needs a new number when the rows change their meaning
    statuses: Collection[Status]
    rows_of: Callable[[View, Iterable[Entry]], Iterable[Row]]  # of entries as they are stored
    # The lemmas that these words bear on without being their forms.
    further_lemmas: Callable[[View, Collection[str]], Iterable[str]] = lambda view, words: ()
    # A costly test. Stored rows have passed it, and others take it only when a query reaches them.
    admits: Callable[[View, Row], bool] = lambda view, row: True

    def rows(self, view: View, wanted: Callable[[Row], bool] | None = None) -> Iterator[Row]:
        """Yield the rows in order: the stored ones, with those of changed words put right."""
        if not view.rankings.has(self.name):
            rows = self.rows_of(view, listing.stored(view, self.statuses))
            return filter(partial(self.admits, view), sorted(filter(wanted, rows)))
        stored = filter(wanted, view.rankings.rows(self.name))
        if not view.rankings.unranked_count:
            return stored
        lemmas, current = self.moves(view, wanted)
        return heapq.merge(without(stored, lemmas), current)

    def moves(self, view: View, wanted: Callable[[Row], bool] | None = None) -> Moves:
        """Return what has changed since the rows were stored."""
        words = view.rankings.unranked()
        lemmas = {*words, *map(str.lower, self.further_lemmas(view, words))}
        lemmas.update(e.lexeme.lemma.lower() for w in words for e in listing.with_form(view, w))
        rows = filter(wanted, self._current(view, lemmas))
        return Moves(lemmas, filter(partial(self.admits, view), rows))

    def best(self, view: View, wanted: Callable[[Row], bool], exact: int | None) -> Iterator[Row]:
        """Yield the wanted rows, the first `exact` of them, or all, by today's counts.

        A word is ranked again only when its count has grown, by a quarter at most.
        """
        rows = self.rows(view, wanted)
        if not view.rankings.has(self.name):
            return rows
        keys = {row.key for row in islice(rows, exact)}
        current = self._current(view, {key.lemma.lower() for key in keys})
        return chain((row for row in current if row.key in keys and wanted(row)), rows)

    def _current(self, view: View, lemmas: Iterable[str]) -> list[Row]:
        entries = (entry for lemma in lemmas for entry in listing.with_lemma(view, lemma))
        return sorted(self.rows_of(view, (e for e in entries if e.status in self.statuses)))
