"""The counts of one batch of documents, as flat arrays that are cheap to send to a process."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..evidence import Evidence

Integers = NDArray[np.integer[Any]]

QUOTATIONS = 3  # the most sentences that a batch offers for a word type with a capital


class Holdings(NamedTuple):
    """Which document holds which word type: distinct, sorted pairs as two parallel arrays."""

    types: Integers
    documents: Integers


class GroupCounts(NamedTuple):
    """A row for each word type, group of documents and `Writing` that occur together."""

    groups: Integers
    types: Integers
    writings: Integers
    counts: Integers
    documents: Integers  # each counts once for a type, under the highest writing that it has


class Sentences(NamedTuple):
    paragraph: Integers  # counted through the batch
    start: Integers  # within the paragraph; it may be that of the blank before the sentence
    end: Integers


class Places(NamedTuple):
    """Sentences that show the word types. Type i owns those from bound i up to bound i + 1."""

    bounds: Integers
    sentences: Integers
    writings: Integers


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
    document_words: Integers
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
    by_group: GroupCounts
    sentences: Sentences
    places: Places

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
