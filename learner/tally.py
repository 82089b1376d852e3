"""The counts of one batch of documents, as flat arrays that are cheap to send to a process."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..grammar.cues import START
from .evidence import Evidence

Integers = NDArray[np.integer[Any]]

QUOTATIONS = 3
# Characters in a quotation: enough for a clause, few enough to keep a million of them.
QUOTATION_LENGTH = 120


@dataclass(frozen=True)
class Counts:
    """Sparse counts: each type in turn owns the next `sizes[type]` keys and their counts."""

    sizes: Integers
    keys: Integers
    counts: Integers

    def dicts(self) -> Iterator[dict[int, int]]:
        pairs = zip(memoryview(self.keys.data), memoryview(self.counts.data), strict=True)
        return (dict(islice(pairs, size)) if size else {} for size in self.sizes.tolist())


@dataclass(frozen=True)
class Tally:
    words: int  # running words, with numbers and those of headlines
    types: list[str]  # sorted
    documents: Integers  # per type, how many documents hold it
    occurrences: tuple[Integers, Integers]  # distinct (type, document) pairs, sorted
    tf: Integers
    cf: Integers
    before_capital: Integers
    cues: Counts
    contexts: Counts
    spellings: dict[int, dict[str, int]]  # by type, for the few that have any
    place_bounds: Integers  # type i owns the places from bound i up to bound i + 1
    places: Integers  # rows of document, paragraph within it, and the word's end within that

    def evidence(self) -> Iterator[Evidence]:
        """Fresh evidence for each of `types`, in their order."""
        rows = zip(
            self.tf.tolist(),
            self.cf.tolist(),
            self.before_capital.tolist(),
            self.cues.dicts(),
            self.contexts.dicts(),
            strict=True,
        )
        for index, (tf, cf, before_capital, cues, contexts) in enumerate(rows):
            spellings = dict(self.spellings[index]) if index in self.spellings else {}
            yield Evidence(tf, cf, cues.get(START, 0), before_capital, cues, contexts, spellings)

    def quotations(
        self, documents: Sequence[Sequence[str]], type_index: int
    ) -> list[tuple[int, str]]:
        """Up to three (document index, snippet), given the documents that were counted."""
        bounds, places = self.place_bounds.data, self.places.data
        length = len(self.types[type_index])
        quotations = []
        for row in range(bounds[type_index], bounds[type_index + 1]):
            document, paragraph, end = places[row, 0], places[row, 1], places[row, 2]
            quotations.append((document, _snippet(documents[document][paragraph], end, length)))
        return quotations


def _snippet(paragraph: str, word_end: int, word_length: int) -> str:
    if len(paragraph) <= QUOTATION_LENGTH:
        return paragraph
    word_start = word_end - word_length
    margin = (QUOTATION_LENGTH - word_length) // 2 if word_length < QUOTATION_LENGTH else 0
    start, end = word_start - margin, word_end + margin
    start = (paragraph.find(" ", start - 1, word_start) + 1 or word_start) if start > 0 else 0
    if end < len(paragraph):
        blank = paragraph.rfind(" ", word_end, end + 1)
        end = blank if blank >= 0 else word_end
    return paragraph[start:end]
