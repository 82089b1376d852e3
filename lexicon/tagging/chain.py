"""A linear-chain model, decoded with Viterbi for many sentences at once."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from .templates import Keys

Floats = NDArray[np.float32]
Indexes = NDArray[np.intp]

MODELS = Path(__file__).parent / "data"
_SENTENCES_AT_ONCE = 2048
_BEAM = 5  # the states of a position that its own features favour; the others never win


@dataclass(frozen=True)
class Chain:
    """Scores for each feature and state, and for each pair of states across each kind of link."""

    states: list[str]
    keys: Keys  # of the features, in order; the first stands for every unknown one
    weights: Floats  # feature x state
    transitions: Floats  # link x earlier state x later state

    def rows(self, keys: Keys) -> Indexes:
        rows = np.searchsorted(self.keys, keys, side="right") - 1
        return np.where(self.keys[rows] == keys, rows, 0)

    def scores(self, keys: Keys) -> Floats:
        """Sum the weights of each position's features. `keys` is feature x position."""
        totals = np.zeros((keys.shape[1], len(self.states)), np.float32)
        for rows in self.rows(keys):
            totals += self.weights[rows]
        return totals

    def decode(self, scores: Floats, links: Indexes, lengths: Sequence[int]) -> list[int]:
        """Return the best state of each position. Sentences stand one after another."""
        beam = min(_BEAM, len(self.states))
        tried = np.argpartition(-scores, beam - 1, axis=1)[:, :beam]
        scores = np.take_along_axis(scores, tried, axis=1)
        best = np.zeros(len(scores), np.intp)
        for steps in columns(lengths):
            paths, pointers = scores[steps[0]], []
            for at in steps[1:]:
                ways = self.transitions[
                    links[at, None, None], tried[at - 1, :, None], tried[at, None]
                ]
                ways += paths[: len(at), :, None]
                pointers.append(ways.argmax(axis=1))
                paths[: len(at)] = ways.max(axis=1) + scores[at]
            states = paths.argmax(axis=1)
            for at, back in zip(steps[:0:-1], pointers[::-1], strict=True):
                best[at] = states[: len(at)]
                states[: len(at)] = back[np.arange(len(at)), states[: len(at)]]
            best[steps[0]] = states
        decoded: list[int] = tried[np.arange(len(best)), best].tolist()
        return decoded

    def save(self, name: str) -> None:
        np.savez_compressed(
            MODELS / f"{name}.npz",
            states=np.array(self.states),
            keys=self.keys,
            weights=self.weights.astype(np.float16),
            transitions=self.transitions,
        )
        load.cache_clear()


@lru_cache
def load(name: str) -> Chain:
    with np.load(MODELS / f"{name}.npz") as arrays:
        weights = arrays["weights"].astype(np.float32)
        return Chain(arrays["states"].tolist(), arrays["keys"], weights, arrays["transitions"])


def starts_of(sizes: Sequence[int]) -> Indexes:
    starts: Indexes = np.cumsum(sizes) - sizes
    return starts


def columns(lengths: Sequence[int]) -> Iterator[list[Indexes]]:
    """Yield groups of sentences, longest first, as the positions of their 1st, 2nd, ... tokens."""
    if not any(lengths):
        return
    sizes, starts = np.array(lengths), starts_of(lengths)
    order = np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes)]
    for first in range(0, len(order), _SENTENCES_AT_ONCE):
        group = order[first : first + _SENTENCES_AT_ONCE]
        yield [starts[group[sizes[group] > step]] + step for step in range(sizes[group[0]])]
