"""The whole lexicon, seed, learned and taught, as one ordered stream."""

import heapq
from collections.abc import Collection, Iterable, Iterator

from ..learner.entries import Entry, Status
from ..store import View
from .observed import counted, recounted, seed_entry

ESTABLISHED = (Status.SEED, Status.LEARNED, Status.TAUGHT)
STORED = (*ESTABLISHED, Status.CANDIDATE, Status.REJECTED)


def entries(view: View, statuses: Collection[Status] = ESTABLISHED) -> Iterator[Entry]:
    """Yield the entries with these statuses, ordered by lemma, part of speech and gender."""
    seed: Iterable[Entry] = ()
    if Status.SEED in statuses:
        seed = (seed_entry(view, lexeme) for lexeme in view.seed() if not view.is_overruled(lexeme))
    derived = (recounted(view, entry) for entry in view.entries() if entry.status in statuses)
    decided = (counted(view, entry) for entry in view.decisions() if entry.status in statuses)
    return heapq.merge(seed, derived, decided, key=lambda entry: entry.lexeme.key)
