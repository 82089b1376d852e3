"""Finds the sentences that are fit to be quoted: whole ones, neither very short nor very long."""

import numpy as np
from numpy.typing import NDArray

from ...grammar.text.sentences import Edge, SentenceState
from .tally import Integers, Sentences

# Characters. Longer quotations reach more rare words, and are the largest part of a store.
LONGEST_QUOTATION = 250
FEWEST_WORDS = 3  # "Erstens." shows nothing of a word

_ENDED = np.isin(
    np.arange(len(SentenceState)),
    [SentenceState.AFTER_STOP, SentenceState.AFTER_EXCLAMATION, SentenceState.AFTER_LABEL_DOT],
)


def quotable(
    firsts: Integers,
    edges: Integers,
    states: Integers,
    running: Integers,
    ends: Integers,
    paragraphs: Integers,
) -> tuple[Sentences, NDArray[np.bool_]]:
    """Return the stretches from each of the tokens `firsts` to the next, and which are quotable.

    The other arrays hold for each token its edge, the state after it, whether it is a word, its
    end within its paragraph, and that paragraph. Each break is a stretch of its own.
    """
    lasts = np.append(firsts[1:], len(edges)) - 1
    start, end = np.maximum(ends.take(firsts - 1), 0), ends.take(lasts)
    length = end - start - (start > 0)  # less the blank before it
    fit = _ENDED.take(states.take(lasts)) & (edges.take(firsts) != Edge.LOWER)
    fit &= (length <= LONGEST_QUOTATION) & (np.add.reduceat(running, firsts) >= FEWEST_WORDS)
    return Sentences(paragraphs.take(firsts), start, end), fit
