"""Where a batch uses each word type: how often by group of documents, and in which sentences."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..writing import Writing
from .tally import QUOTATIONS, GroupCounts, Integers, Places


class Uses(NamedTuple):
    """A batch's occurrences, ordered by word type and then as in the text."""

    type: Integers
    document: Integers
    writing: Integers
    sentence: Integers  # -1 if it is not fit to be quoted


def group_counts(uses: Uses, groups: Integers) -> GroupCounts:
    """Count the uses by their documents' groups, leaving out those of the group -1."""
    if groups.min(initial=0) < 0:
        grouped = np.flatnonzero((groups >= 0).take(uses.document))
        uses = Uses(*(column.take(grouped) for column in uses))
    firsts = np.flatnonzero(changes(uses.type) | changes(uses.document))  # of a type in a document
    types, group = uses.type.take(firsts), groups.take(uses.document.take(firsts))
    is_new = changes(types) | changes(group)
    types, group = types[is_new], group[is_new]
    rows = (np.cumsum(is_new, dtype=np.int32) - 1) * len(Writing)
    size = len(types) * len(Writing)
    counts = np.bincount(np.repeat(rows, np.diff(firsts, append=len(uses.type))) + uses.writing)
    documents = np.bincount(rows + np.maximum.reduceat(uses.writing, firsts), minlength=size)
    used = np.flatnonzero(counts)
    pair, writing = np.divmod(used, len(Writing))
    columns = group[pair], types[pair], writing, counts[used], documents[used]
    return GroupCounts(*(column.astype(np.int32) for column in columns))


def places(uses: Uses, types: int) -> Places:
    """Return each type's first quotable sentence for each way to write it; more for a capital."""
    chosen = []
    for writing in Writing:
        at = np.flatnonzero((uses.writing == writing) & (uses.sentence >= 0))
        holders = uses.type.take(at)
        distinct = changes(holders) | changes(uses.sentence.take(at))
        at, holders = at[distinct], holders[distinct]
        chosen.append(at[changes(holders, QUOTATIONS if writing is Writing.CAPITAL else 1)])
    at = np.sort(np.concatenate(chosen))
    bounds = np.searchsorted(uses.type[at], np.arange(types + 1))
    return Places(bounds, uses.sentence[at], uses.writing[at])


def changes(values: NDArray[Any], distance: int = 1) -> NDArray[np.bool_]:
    """Mark each value that differs from the one so far before it, or that has none there."""
    changed = np.ones(len(values), np.bool_)
    changed[distance:] = values[distance:] != values[:-distance]
    return changed
