"""The counts of one batch of documents, as flat arrays that are cheap to send to a process."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..evidence import Evidence

Integers = NDArray[np.integer[Any]]

QUOTATIONS = 3  # the most places in the text that a batch keeps for one word type


class Holdings(NamedTuple):
    """Which document holds which word type: distinct, sorted pairs as two parallel arrays."""

    types: Integers
    documents: Integers


@dataclass(frozen=True)
class Counts:
    """Sparse counts: each type in turn owns the next `sizes[type]` keys and their counts."""

    sizes: Integers
    keys: Integers
    counts: Integers

    def dicts(self) -> Iterator[dict[int, int]]:
        """Yield each type's counts by key."""
        pairs = zip(memoryview(self.keys.data), memoryview(self.counts.data), strict=True)
        return (dict(islice(pairs, size)) if size else {} for size in self.sizes.tolist())


@dataclass(frozen=True)
class Tally:
    """The counts of one batch. The fields that `Evidence` also has hold a value for each type."""

    words: int  # running words, with numbers and those of headlines
    types: list[str]  # ordered from the last letter backwards, as a store keeps them
    documents: Integers  # per type, how many documents hold it
    occurrences: Holdings
    tf: Integers
    cf: Integers
    ssf: Integers
    before_capital: Integers
    cues: Counts
    contexts: Counts
    spellings: dict[int, dict[str, int]]  # by type, for the few that have any
    place_bounds: Integers  # type i owns the places from bound i up to bound i + 1
    places: Integers  # rows of document, paragraph within it, and the word's end within that

    def evidence(self) -> Iterator[Evidence]:
        """Yield new evidence for each of `types`, in their order."""
        rows = zip(
            self.tf.tolist(),
            self.cf.tolist(),
            self.ssf.tolist(),
            self.before_capital.tolist(),
            self.cues.dicts(),
            self.contexts.dicts(),
            strict=True,
        )
        for index, (tf, cf, ssf, before_capital, cues, contexts) in enumerate(rows):
            spellings = dict(self.spellings[index]) if index in self.spellings else {}
            yield Evidence(tf, cf, ssf, before_capital, cues, contexts, spellings)
