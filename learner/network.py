"""The small networks that weigh a hypothesis's features, and the file that holds them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from .feature_table import Floats as Floats
from .feature_table import check_names

PARAMETERS = Path(__file__).parent / "data"


@dataclass(frozen=True, slots=True)
class Network:
    """A small neural network that turns rows of features into scores."""

    feature_names: tuple[str, ...]  # of the columns that it was trained on, in order
    layers: Sequence[Floats]  # weights, the last row being the bias; a ReLU stands between layers

    def __call__(self, features: Floats) -> Floats:
        values = features
        for number, layer in enumerate(self.layers):
            if number:
                np.maximum(values, 0, out=values)
            values = values @ layer[:-1]
            values += layer[-1]
        return values

    def save(self, name: str) -> None:
        """Write the weights and the features' names to the file of this model."""
        names, inputs = self.feature_names, len(self.layers[0]) - 1
        if not len(set(names)) == len(names) == inputs:
            raise ValueError(
                f"the network {name} needs a distinct name for each of {inputs} inputs"
            )
        np.savez_compressed(PARAMETERS / f"{name}.npz", *self.layers, feature_names=names)
        load.cache_clear()


@lru_cache
def load(name: str, feature_names: tuple[str, ...]) -> Network:
    """Read a model's network, and refuse it unless it was trained on exactly these features."""
    file = PARAMETERS / f"{name}.npz"
    with np.load(file) as arrays:
        stored = arrays["feature_names"].tolist() if "feature_names" in arrays else []
        check_names(file, stored, feature_names)
        return Network(feature_names, [arrays[f"arr_{n}"] for n in range(len(arrays) - 1)])


def softmax_by_group(scores: Floats, starts: NDArray[np.intp], rest: float = -np.inf) -> Floats:
    """Turn scores into probabilities within each group; `starts` says where the groups begin.

    `rest` is the score of "none of these", which takes its share in every group.
    """
    sizes = np.diff(starts, append=len(scores))
    top = np.maximum(np.maximum.reduceat(scores, starts), rest)
    weights = np.exp(scores - np.repeat(top, sizes))
    totals = np.add.reduceat(weights, starts) + np.exp(rest - top)
    shares: Floats = weights / np.repeat(totals, sizes)
    return shares


def softmax(scores: Floats) -> Floats:
    """Turn each row of scores into probabilities that add up to 1."""
    weights = np.exp(scores - scores.max(axis=1, keepdims=True))
    shares: Floats = weights / weights.sum(axis=1, keepdims=True)
    return shares
