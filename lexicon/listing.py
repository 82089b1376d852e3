"""The whole lexicon, seed, learned and taught, as one ordered stream."""

import heapq
from collections.abc import Collection, Iterable, Iterator

from ..analysis.observed import counted, recounted, seed_entry
from ..learner.entries import ESTABLISHED, Entry, Status
from ..store import View

STORED = (*ESTABLISHED, Status.CANDIDATE, Status.REJECTED)


def entries(view: View, statuses: Collection[Status] = ESTABLISHED) -> Iterator[Entry]:
    """Yield the entries with these statuses, ordered by lemma, part of speech and gender."""
    seed: Iterable[Entry] = ()
    if Status.SEED in statuses:
        seed = (
            seed_entry(view, lexeme)
            for lexeme in view.seed.all()
            if not view.decisions.overrule(lexeme)
        )
    derived = (recounted(view, entry) for entry in view.entries.all() if entry.status in statuses)
    decided = (
        counted(view, entry) for entry in view.decisions.entries() if entry.status in statuses
    )
    return heapq.merge(seed, derived, decided, key=lambda entry: entry.lexeme.key)
