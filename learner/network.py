"""The small networks that weigh a hypothesis's features, and the file that holds them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]

PARAMETERS = Path(__file__).parent / "data"


@dataclass(frozen=True, slots=True)
class Network:
    """Layers of weights whose last row is the bias, with a rectifier between them."""

    layers: Sequence[Floats]

    def __call__(self, features: Floats) -> Floats:
        values = features
        for number, layer in enumerate(self.layers):
            if number:
                np.maximum(values, 0, out=values)
            values = values @ layer[:-1]
            values += layer[-1]
        return values

    def save(self, name: str) -> None:
        np.savez_compressed(PARAMETERS / f"{name}.npz", *self.layers)
        load.cache_clear()


@lru_cache
def load(name: str) -> Network:
    with np.load(PARAMETERS / f"{name}.npz") as arrays:
        return Network([arrays[f"arr_{number}"] for number in range(len(arrays))])


def softmax_by_group(scores: Floats, starts: NDArray[np.intp], rest: float = -np.inf) -> Floats:
    """Normalise each run of scores. `rest` is the score of a rival that every group has."""
    sizes = np.diff(starts, append=len(scores))
    top = np.maximum(np.maximum.reduceat(scores, starts), rest)
    weights = np.exp(scores - np.repeat(top, sizes))
    totals = np.add.reduceat(weights, starts) + np.exp(rest - top)
    shares: Floats = weights / np.repeat(totals, sizes)
    return shares


def softmax(scores: Floats) -> Floats:
    weights = np.exp(scores - scores.max(axis=1, keepdims=True))
    shares: Floats = weights / weights.sum(axis=1, keepdims=True)
    return shares
