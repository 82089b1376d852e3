"""A linear-chain model, decoded with Viterbi for many sentences at once."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import accumulate
from math import inf
from operator import itemgetter
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from .templates import Keys

Floats = NDArray[np.float32]
Indexes = NDArray[np.intp]
Flags = NDArray[np.bool_]

MODELS = Path(__file__).parent / "data"
MARGIN = 4.5  # a state this far behind the best on its own features never wins
_AT_ONCE = 128  # positions; their weights then stay in the processor's cache
_BUCKET_BITS = 20
_BUCKET_SHIFT = np.uint64(64 - _BUCKET_BITS)
_SPREAD = np.uint64(0x9E3779B97F4A7C15)
_Path = tuple[float, int, "_Path | None"]  # its score, its last state, and the rest
_SCORE = itemgetter(0)


@dataclass(frozen=True)
class Chain:
    """Scores for each feature and state, and for each pair of states across each kind of link."""

    states: list[str]
    keys: Keys  # of the features, in order; the first stands for every unknown one
    weights: Floats  # feature x state
    transitions: Floats  # link x earlier state x later state

    def rows(self, keys: Keys) -> Indexes:
        rows = self._buckets[keys * _SPREAD >> _BUCKET_SHIFT].astype(np.intp)
        shared = rows < 0
        rows[shared] = self.keys.searchsorted(keys[shared], side="right") - 1
        rows *= self.keys[rows] == keys
        return rows

    @cached_property
    def _buckets(self) -> NDArray[np.int32]:
        """A hash table of rows. Only the few keys that share a bucket need a binary search."""
        own = (self.keys * _SPREAD >> _BUCKET_SHIFT).astype(np.intp)
        buckets = np.zeros(1 << _BUCKET_BITS, np.int32)
        buckets[own] = rows = np.arange(len(own))
        buckets[own[buckets[own] != rows]] = -1
        return buckets

    def scores(self, keys: Keys) -> Floats:
        """Sum the weights of each position's features. `keys` is feature x position."""
        rows = self.rows(keys)
        parts = (rows[:, at : at + _AT_ONCE] for at in range(0, keys.shape[1], _AT_ONCE))
        return np.concatenate([self.weights.take(part, axis=0).sum(axis=0) for part in parts])

    @cached_property
    def _moves(self) -> list[list[list[float]]]:
        moves: list[list[list[float]]] = self.transitions.tolist()
        return moves

    def decode(self, scores: Floats, links: Sequence[int], lengths: Sequence[int]) -> list[int]:
        """Return the best state of each position. Sentences stand one after another.

        Most positions have one state far ahead, so only the runs between them are searched.
        """
        if not len(scores):
            return []
        best: list[int] = scores.argmax(axis=1).tolist()
        close = scores >= scores.max(axis=1, keepdims=True) - MARGIN
        close[close.sum(axis=1) == 1] = False
        options: dict[int, list[tuple[int, float]]] = defaultdict(list)
        places, states = close.nonzero()
        for at, state, score in zip(
            places.tolist(), states.tolist(), scores[close].tolist(), strict=True
        ):
            options[at].append((state, score))
        starts = set(accumulate(lengths, initial=0))
        paths: list[_Path] = []
        for at, own in options.items():
            if at in starts:
                paths = [(score, state, None) for state, score in own]
            else:
                paths = self._extended(paths or [(0.0, best[at - 1], None)], own, links[at])
            if at + 1 in starts or at + 1 not in options:
                path: _Path | None = max(paths, key=_SCORE)
                if at + 1 not in starts:
                    [(_, _, path)] = self._extended(paths, [(best[at + 1], 0.0)], links[at + 1])
                back = at
                while path:
                    _, best[back], path = path
                    back -= 1
                paths = []
        return best

    def _extended(
        self, paths: list[_Path], options: list[tuple[int, float]], link: int
    ) -> list[_Path]:
        moves, extended = self._moves[link], []
        for state, score in options:
            top, chosen = -inf, None
            for path in paths:
                so_far, last, _ = path
                if (total := so_far + moves[last][state]) > top:
                    top, chosen = total, path
            extended.append((top + score, state, chosen))
        return extended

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
