"""Fits a small network to choices among alternatives, with Adam."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from wortwerk.learner.entries import Thresholds
from wortwerk.learner.network import Network, softmax_by_group

BATCH = 128
RATE = 0.004
DECAY = 0.03
TEMPERATURES = [step / 50 for step in range(50, 126)]
OVERSTATED = 0.005  # by one network; an entry depends on two, and may overstate by a point


class Choices(NamedTuple):
    """One training example: rows of features, and which alternatives are right.

    Each of the network's outputs for each row is one alternative.
    """

    rows: np.ndarray
    right: np.ndarray  # any of these will do; if none is, the rest is right


def fit(
    choices: Sequence[Choices],
    feature_names: tuple[str, ...],
    hidden: tuple[int, ...],
    epochs: int,
    rest: float = -np.inf,
) -> Network:
    """Return a network trained on the examples; `rest` is the score of "none of these"."""
    rng = np.random.default_rng(0)
    rows, right = choices[0].rows, choices[0].right
    sizes = (rows.shape[1], *hidden, len(right) // len(rows))
    layers = [
        np.vstack([rng.normal(0, n**-0.5, (n, m)), np.zeros(m)]).astype(np.float32)
        for n, m in pairwise(sizes)
    ]
    means, squares = ([np.zeros_like(layer) for layer in layers] for _ in range(2))
    steps, step = epochs * math.ceil(len(choices) / BATCH), 0
    for epoch in range(epochs):
        order, loss = rng.permutation(len(choices)), 0.0
        for start in range(0, len(order), BATCH):
            batch_loss, gradients = _gradients(
                layers, [choices[i] for i in order[start : start + BATCH]], rest
            )
            loss, step = loss + batch_loss, step + 1
            rate = RATE * min(step / 100, 1 - step / steps)
            for layer, gradient, mean, square in zip(
                layers, gradients, means, squares, strict=True
            ):
                mean += 0.1 * (gradient - mean)
                square += 0.01 * (gradient**2 - square)
                layer -= rate * (mean / (np.sqrt(square) + 1e-6) + DECAY * layer)
        print(f"epoch {epoch}: loss {loss / len(choices):.4f} over {len(choices)}", flush=True)
    return Network(feature_names, layers)


def softened(network: Network, temperature: float) -> Network:
    """Return the network with its scores divided by the temperature. Above 1, it is less sure."""
    *hidden, last = network.layers
    return Network(network.feature_names, [*hidden, last / np.float32(temperature)])


def least_temperature(network: Network, choices: Sequence[Choices], rest: float = -np.inf) -> float:
    """Return the lowest temperature at which the network's sure choices are as good as it says.

    Only those count that are sure enough to be learned. It must not have seen the examples.
    """
    batches = (choices[start : start + BATCH] for start in range(0, len(choices), BATCH))
    scores = np.concatenate(
        [network(np.concatenate([c.rows for c in batch], dtype=np.float32)) for batch in batches]
    ).ravel()
    right = np.concatenate([each.right for each in choices])
    sizes = np.array([len(each.right) for each in choices])
    starts = np.cumsum(sizes) - sizes
    for temperature in TEMPERATURES:
        shares = softmax_by_group(scores / temperature, starts, rest)
        sure = shares >= Thresholds().min_confidence
        stated, reached = shares[sure].mean(), right[sure].mean()
        if stated - reached <= OVERSTATED:
            break
    return temperature


def _loss(shares: np.ndarray, right: np.ndarray, starts: np.ndarray) -> float:
    """Return the negative log-likelihood of the right alternatives."""
    unexplained = 1 - np.add.reduceat(shares, starts)
    right_share = np.add.reduceat(shares * right, starts)
    reached = np.where(np.add.reduceat(right, starts), right_share, unexplained)
    return float(-np.log(reached.clip(1e-9)).sum())


def _gradients(
    layers: list[np.ndarray], batch: list[Choices], rest: float
) -> tuple[float, list[np.ndarray]]:
    """Return the batch's loss, and its gradient for each layer."""
    values = [np.concatenate([choices.rows for choices in batch], dtype=np.float32)]
    for layer in layers[:-1]:
        values.append(np.maximum(values[-1] @ layer[:-1] + layer[-1], 0))
    scores = values[-1] @ layers[-1][:-1] + layers[-1][-1]
    right = np.concatenate([choices.right for choices in batch])
    sizes = np.array([len(choices.right) for choices in batch])
    starts = np.cumsum(sizes) - sizes
    shares = softmax_by_group(scores.ravel(), starts, rest)
    right_share = np.add.reduceat(shares * right, starts) + 1e-12
    error = (shares - right * shares / np.repeat(right_share, sizes)).reshape(scores.shape)
    error = error.astype(np.float32) / len(batch)
    gradients = []
    for layer, value in zip(reversed(layers), reversed(values), strict=True):
        gradients.append(np.vstack([value.T @ error, error.sum(axis=0)]))
        error = (error @ layer[:-1].T) * (value > 0)
    return _loss(shares, right, starts), gradients[::-1]
