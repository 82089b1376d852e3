"""What changed in the lexicon between two stores or snapshots."""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from itertools import groupby

from ...analysis.observed import counted, seed_entry
from ...learner.entries import ESTABLISHED, Entry, Status
from ...store import View


class DifferenceKind(StrEnum):
    ADDED = "added"
    CHANGED = "changed"  # in its classes or its status; counts and confidence change every day
    DEMOTED = "demoted"


@dataclass(frozen=True, slots=True)
class Difference:
    kind: DifferenceKind
    entry: Entry  # as it is now, or as it last was if it is gone
    before: Entry | None


@dataclass(slots=True)
class _Sided:
    """An entry, and which of the two stores it comes from."""

    entry: Entry
    is_new: bool


def differences(old: View, new: View) -> Iterator[Difference]:
    """Yield the differences among the established entries, ordered by lemma."""
    olds = (_Sided(entry, is_new=False) for entry in _entries(old))
    news = (_Sided(entry, is_new=True) for entry in _entries(new))
    merged = heapq.merge(olds, news, key=lambda sided: sided.entry.lexeme.key)
    for _, group in groupby(merged, key=lambda sided: sided.entry.lexeme.key):
        sides = {sided.is_new: sided.entry for sided in group}
        before, after = sides.get(False), sides.get(True)
        if kind := _kind(before, after):
            before = before and _observed(old, before)
            entry = _observed(new, after) if after else _observed(old, sides[False])
            yield Difference(kind, entry, before)


def _kind(before: Entry | None, after: Entry | None) -> DifferenceKind | None:
    if before is None or before.status not in ESTABLISHED:
        return DifferenceKind.ADDED if after is not None and after.status in ESTABLISHED else None
    if after is None or after.status not in ESTABLISHED:
        return DifferenceKind.DEMOTED
    same = (before.status, before.lexeme.classes) == (after.status, after.lexeme.classes)
    return None if same else DifferenceKind.CHANGED


def _entries(view: View) -> Iterator[Entry]:
    """Return all entries in key order.

    The seed's come without counts, which are slow to get and needed only where an entry differs.
    """
    seed = (Entry(x, Status.SEED, 1.0) for x in view.seed.all() if not view.decisions.overrule(x))
    return heapq.merge(
        seed, view.entries.all(), view.decisions.entries(), key=lambda entry: entry.lexeme.key
    )


def _observed(view: View, entry: Entry) -> Entry:
    if entry.status in (Status.TAUGHT, Status.REJECTED):
        return counted(view, entry)
    return seed_entry(view, entry.lexeme) if entry.status == Status.SEED else entry
