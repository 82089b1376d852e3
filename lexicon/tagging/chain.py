"""A linear-chain model, decoded with Viterbi for many sentences at once."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import repeat
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Indexes = NDArray[np.intp]

MODELS = Path(__file__).parent / "data"
_SENTENCES_AT_ONCE = 256  # bounds the states x states array of one step


@dataclass(frozen=True)
class Chain:
    """Scores for each feature and state, and for each pair of states across each kind of link."""

    states: list[str]
    features: list[str]  # the first stands for every unknown one, and scores nothing
    weights: Floats  # feature x state
    transitions: Floats  # link x earlier state x later state

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {feature: row for row, feature in enumerate(self.features)}

    def rows(self, features: Iterable[str]) -> Indexes:
        return np.fromiter(map(self._rows.get, features, repeat(0)), np.intp)

    def scores(self, features: Iterable[str], sizes: Sequence[int]) -> Floats:
        """Sum the weights of each position's features; `sizes` says how many it has."""
        totals: Floats = np.add.reduceat(self.weights[self.rows(features)], starts_of(sizes))
        return totals

    def decode(self, scores: Floats, links: Indexes, lengths: Sequence[int]) -> list[int]:
        """Return the best state of each position. Sentences stand one after another."""
        best = np.zeros(len(scores), np.intp)
        for steps in columns(lengths):
            paths, pointers = scores[steps[0]], []
            for at in steps[1:]:
                moves = self.transitions[links[at] if len(self.transitions) > 1 else 0]
                ways = paths[: len(at), None, :] + moves.swapaxes(-1, -2)
                pointers.append(ways.argmax(axis=2))
                kept = np.take_along_axis(ways, pointers[-1][:, :, None], axis=2)[:, :, 0]
                paths[: len(at)] = kept + scores[at]
            states = paths.argmax(axis=1)
            for at, back in zip(steps[:0:-1], pointers[::-1], strict=True):
                best[at] = states[: len(at)]
                states[: len(at)] = back[np.arange(len(at)), states[: len(at)]]
            best[steps[0]] = states
        decoded: list[int] = best.tolist()
        return decoded

    def save(self, name: str) -> None:
        np.savez_compressed(
            MODELS / f"{name}.npz",
            states=np.array(self.states),
            features=np.frombuffer("\n".join(self.features).encode(), np.uint8),
            weights=self.weights.astype(np.float16),
            transitions=self.transitions,
        )
        load.cache_clear()


@lru_cache
def load(name: str) -> Chain:
    with np.load(MODELS / f"{name}.npz") as arrays:
        features = arrays["features"].tobytes().decode().split("\n")
        weights = arrays["weights"].astype(np.float32)
        return Chain(arrays["states"].tolist(), features, weights, arrays["transitions"])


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
