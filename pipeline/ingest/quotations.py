"""Cutting all the quotations of a tally at once."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from ...learner.counting.tally import Integers, Tally
from ...store import Quotations

# Characters on either side of the word. Quotations are half of a store's size.
_MARGIN = 42


def quotations(tally: Tally, documents: Sequence[Sequence[str]]) -> Quotations:
    """Return each word with the whole words around it, as far as the margin and paragraph reach."""
    text = "\n".join(chain([""], *documents, [""]))
    codes = np.frombuffer(text.encode("latin-1", "replace"), np.uint8)  # a byte per character
    blanks = np.flatnonzero(codes <= ord(" "))
    breaks = blanks[codes[blanks] == ord("\n")]

    document, paragraph, end_in_paragraph = tally.places.T
    paragraph = paragraph + np.cumsum([0, *map(len, documents)])[document]
    before, after = breaks[paragraph], breaks[paragraph + 1]
    lengths = np.fromiter(map(len, tally.types), np.int64)
    word_end = before + 1 + end_in_paragraph
    word_start = word_end - np.repeat(lengths, np.diff(tally.place_bounds))

    first_blank = blanks[_search(blanks, np.maximum(word_start - _MARGIN - 1, before))]
    last_blank = blanks[_search(blanks, np.minimum(word_end + _MARGIN, after) + 1) - 1]
    starts = np.maximum(np.minimum(first_blank + 1, word_start), before + 1)
    ends = np.maximum(last_blank, word_end)
    texts = [text[start:end] for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]
    return Quotations(tally.place_bounds.tolist(), document.tolist(), texts)


def _search(values: Integers, wanted: Integers) -> Integers:
    """Return what `np.searchsorted` does, several times faster by asking in ascending order."""
    order = np.argsort(wanted)
    found = np.empty_like(order)
    found[order] = np.searchsorted(values, wanted[order])
    return found
