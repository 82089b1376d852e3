"""The whole lexicon, seed, learned and taught, as one ordered stream."""

import heapq
from collections.abc import Collection, Iterable, Iterator
from operator import attrgetter

from ..analysis.observed import counted, recounted
from ..grammar.lexeme import Lexeme
from ..learner.entries import ESTABLISHED, Entry, Status
from ..store import View

STORED = (*ESTABLISHED, Status.CANDIDATE, Status.REJECTED)
DERIVED = (Status.LEARNED, Status.CANDIDATE)


def entries(
    view: View, statuses: Collection[Status] = ESTABLISHED, start: str = ""
) -> Iterator[Entry]:
    """Yield the entries with these statuses, ordered by lemma, part of speech and gender.

    Lemmas before `start` are left out.
    """
    return (with_counts(view, entry) for entry in stored(view, statuses, start))


def stored(view: View, statuses: Collection[Status], start: str = "") -> Iterator[Entry]:
    """Yield what `entries` does, but without today's counts, which cost the most."""
    seed = _of_seed(view, view.seed.all(start) if Status.SEED in statuses else ())
    derived = view.entries.all(start) if any(status in statuses for status in DERIVED) else ()
    decided = (entry for entry in view.decisions.entries() if entry.lexeme.lemma >= start)
    others = ((entry for entry in each if entry.status in statuses) for each in (derived, decided))
    return heapq.merge(seed, *others, key=attrgetter("lexeme.key"))


def with_lemma(view: View, lemma: str) -> list[Entry]:
    """Return the stored entries whose lemma is this in lower case."""
    return [entry for entry in with_form(view, lemma) if entry.lexeme.lemma.lower() == lemma]


def with_form(view: View, word: str) -> list[Entry]:
    """Return the stored entries that have this form, which is in lower case."""
    decided = (decision.entry for decision in view.decisions.with_form(word))
    return [*_of_seed(view, view.seed.with_form(word)), *view.entries.with_form(word), *decided]


def with_counts(view: View, entry: Entry) -> Entry:
    """Return a stored entry with today's counts."""
    return recounted(view, entry) if entry.status in DERIVED else counted(view, entry)


def _of_seed(view: View, lexemes: Iterable[Lexeme]) -> Iterator[Entry]:
    if view.decisions.exist:
        lexemes = (lexeme for lexeme in lexemes if not view.decisions.overrule(lexeme))
    return (Entry(lexeme, Status.SEED, 1.0) for lexeme in lexemes)
