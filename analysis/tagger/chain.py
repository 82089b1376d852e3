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

MODELS = Path(__file__).parent / "data"
MARGIN = 4.5  # a state this far behind the best on its own features never wins
_AT_ONCE = 2048  # scores; the weights behind them then stay in the processor's cache
_SPARSE = 3  # bits: the hash table has 8 to 16 buckets for each key
_SPREAD = np.array(0x9E3779B97F4A7C15, np.uint64)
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
        """Return each key's row of weights."""
        return self._rows.of(keys)

    @cached_property
    def _rows(self) -> "_Rows":
        return _Rows(self.keys)

    def scores(self, keys: Keys) -> Floats:
        """Sum the weights of each position's features. `keys` is feature x position."""
        rows = self.rows(keys)
        scores = np.empty((keys.shape[1], len(self.states)), np.float32)
        step = _AT_ONCE // len(self.states)
        for at in range(0, len(scores), step):
            weights = self.weights.take(rows[:, at : at + step], axis=0)
            np.add.reduce(weights, axis=0, out=scores[at : at + step])
        return scores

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
        tops, width, flat = scores.argmax(axis=1), scores.shape[1], scores.ravel()
        top_cells = np.arange(0, len(flat), width) + tops
        top_scores = flat[top_cells]
        close = (scores >= (top_scores - MARGIN)[:, None]).ravel()
        close[top_cells] = False
        rivals = close.nonzero()[0]
        best: list[int] = tops.tolist()
        if not len(rivals):
            return best
        close[top_cells[rivals // width]] = True
        cells = close.nonzero()[0]
        options: dict[int, list[tuple[int, float]]] = defaultdict(list)
        for cell, score in zip(cells.tolist(), flat[cells].tolist(), strict=True):
            options[cell // width].append((cell % width, score))
        starts, moves = set(accumulate(lengths, initial=0)), self._moves
        paths: list[_Path] = []
        for at, own in options.items():
            if at in starts:
                paths = [(score, state, None) for state, score in own]
            elif paths:
                paths = _extended(paths, own, moves[links[at]])
            else:
                entering = moves[links[at]][best[at - 1]]
                paths = [(entering[state] + score, state, None) for state, score in own]
            if at + 1 in starts:
                path: _Path | None = max(paths, key=_SCORE)
            elif at + 1 not in options:
                [(_, _, path)] = _extended(paths, [(best[at + 1], 0.0)], moves[links[at + 1]])
            else:
                continue
            while path:
                _, best[at], path = path
                at -= 1
            paths = []
        return best

    def save(self, name: str) -> None:
        np.savez_compressed(
            MODELS / f"{name}.npz",
            states=np.array(self.states),
            keys=self.keys,
            weights=self.weights.astype(np.float16),
            transitions=self.transitions,
        )
        load.cache_clear()


def _extended(
    paths: list[_Path], options: list[tuple[int, float]], moves: list[list[float]]
) -> list[_Path]:
    """Return the best path to each of the next position's states, which come with their scores."""
    extended = []
    for state, score in options:
        top, chosen = -inf, None
        for path in paths:
            if (total := path[0] + moves[path[1]][state]) > top:
                top, chosen = total, path
        extended.append((top + score, state, chosen))
    return extended


class _Rows:
    """A hash table of keys' rows. Only the few keys that share a bucket need a binary search."""

    def __init__(self, keys: Keys) -> None:
        bits = len(keys).bit_length() + _SPARSE
        self._keys, self._shift = keys, np.array(64 - bits, np.uint64)
        self._buckets = buckets = np.zeros(1 << bits, np.int32)
        own = self._bucket(keys)
        buckets[own] = rows = np.arange(len(keys))
        buckets[own[buckets[own] != rows]] = -1
        self._crowded_rows = rows[buckets[own] < 0]
        self._crowded_keys = keys[self._crowded_rows]

    def of(self, keys: Keys) -> Indexes:
        """Return each key's row, which is 0 for an unknown key."""
        flat = keys.ravel()
        rows = self._buckets.take(self._bucket(flat)).astype(np.intp)
        crowded = (rows < 0).nonzero()[0]
        found = self._crowded_keys.searchsorted(flat[crowded], "right") - 1
        rows[crowded] = self._crowded_rows[found]
        rows *= self._keys.take(rows) == flat
        return rows.reshape(keys.shape)

    def _bucket(self, keys: Keys) -> NDArray[np.int64]:
        return (keys * _SPREAD >> self._shift).view(np.int64)


@lru_cache
def load(name: str) -> Chain:
    with np.load(MODELS / f"{name}.npz") as arrays:
        weights = arrays["weights"].astype(np.float32)
        return Chain(arrays["states"].tolist(), arrays["keys"], weights, arrays["transitions"])
