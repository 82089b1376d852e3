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

    def save(self, name: str, folder: Path | None = None) -> None:
        """Write the weights and the features' names to the file of this model."""
        names, inputs = self.feature_names, len(self.layers[0]) - 1
        if not len(set(names)) == len(names) == inputs:
            raise ValueError(
                f"the network {name} needs a distinct name for each of {inputs} inputs"
            )
        file = (folder or PARAMETERS) / f"{name}.npz"
        np.savez_compressed(file, *self.layers, feature_names=names)
        load.cache_clear()


@lru_cache
def load(name: str, feature_names: tuple[str, ...]) -> Network:
    """Read a model's network, and refuse it unless it was trained on exactly these features."""
    file = PARAMETERS / f"{name}.npz"
    network = read(file)
    check_names(file, network.feature_names, feature_names)
    return network


def read(file: Path) -> Network:
    """Read a network, whatever features it was trained on."""
    with np.load(file) as arrays:
        names = arrays["feature_names"].tolist() if "feature_names" in arrays else []
        return Network(tuple(names), [arrays[key] for key in arrays if key.startswith("arr_")])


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
