"""Fitting a linear-chain conditional random field, with AdaGrad."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from wortwerk.analysis.tagger.chain import Chain

BATCH = 24


class Example(NamedTuple):
    """One sentence; each field has an item for each position."""

    keys: np.ndarray  # position x feature
    allowed: np.ndarray  # position x state; all are allowed where the answer is unknown
    links: np.ndarray
    offsets: np.ndarray  # position x state: scores that are given, not learned


def fit(
    examples: Sequence[Example],
    states: list[str],
    links: int,
    *,
    epochs: int,
    rate: float,
    dropout: float,
    least: int = 1,
) -> Chain:
    """Return a model fitted to the examples.

    Dropping features at random makes the model rely on many, so unknown words fare better.
    """
    keys, counts = np.unique(np.concatenate([e.keys.ravel() for e in examples]), return_counts=True)
    keys = np.union1d(keys[counts >= least], np.zeros(1, np.uint64))
    model = Chain(
        states,
        keys,
        np.zeros((len(keys), len(states)), np.float32),
        np.zeros((links, len(states), len(states)), np.float32),
    )
    rows = [model.rows(example.keys.ravel()) for example in examples]
    sizes = [[example.keys.shape[1]] * len(example.keys) for example in examples]
    squares, moves = np.full_like(model.weights, 0.05), np.full_like(model.transitions, 0.05)
    rng = np.random.default_rng(0)
    summed = np.zeros_like(model.weights)
    for epoch in range(epochs):
        order = rng.permutation(len(examples))
        for batch in np.array_split(order, max(1, len(order) // BATCH)):
            used = np.concatenate([rows[n] for n in batch])
            used[rng.random(len(used)) < dropout] = 0
            # Most rows are now that of no feature. Each position keeps one, and the rest can go.
            starts = starts_of([size for n in batch for size in sizes[n]])
            counts = used != 0
            counts[starts] = True
            used, counts_here = used[counts], np.add.reduceat(counts, starts, dtype=np.intp)
            allowed = np.concatenate([examples[n].allowed for n in batch])
            link = np.concatenate([examples[n].links for n in batch])
            offsets = np.concatenate([examples[n].offsets for n in batch])
            scores = np.add.reduceat(model.weights[used], starts_of(counts_here)) / (1 - dropout)
            scores += offsets
            lengths = [len(sizes[n]) for n in batch]
            free_states, free_moves = _marginals(model, scores, link, lengths)
            bound_states, bound_moves = _marginals(
                model, np.where(allowed, scores, -1e4), link, lengths
            )
            errors = np.repeat(free_states - bound_states, counts_here, axis=0)
            ranked = np.argsort(used)
            touched, firsts = np.unique(used[ranked], return_index=True)
            gradient = np.add.reduceat(errors[ranked], firsts)
            squares[touched] += gradient**2
            model.weights[touched] -= rate * gradient / np.sqrt(squares[touched])
            model.weights[0] = 0
            moves += (free_moves - bound_moves) ** 2
            model.transitions[:] -= rate * (free_moves - bound_moves) / np.sqrt(moves)
        if epoch >= epochs // 2:  # average the later epochs, which is steadier than the last alone
            summed += model.weights
    model.weights[:] = summed / (epochs - epochs // 2)
    model.weights[np.abs(model.weights) < 0.02] = 0  # they change nothing, and zeros compress
    kept = model.weights.any(axis=1) | (keys == 0)
    return Chain(states, keys[kept], model.weights[kept].round(2), model.transitions)


def _marginals(
    model: Chain, scores: np.ndarray, links: np.ndarray, lengths: list[int]
) -> tuple[np.ndarray, np.ndarray]:
    """Return the expected counts of states and of transitions, by forward-backward."""
    local = np.exp(scores - scores.max(axis=1, keepdims=True))
    moves = np.exp(model.transitions)
    forward, backward, pairs = local.copy(), np.ones_like(local), np.zeros_like(moves)
    kinds = range(len(moves))
    steps = columns(lengths)
    for at in steps[1:]:
        for kind in kinds:
            own = at[links[at] == kind]
            forward[own] *= forward[own - 1] @ moves[kind]
        forward[at] /= forward[at].sum(axis=1, keepdims=True)
    for at in steps[:0:-1]:
        for kind in kinds:
            own = at[links[at] == kind]
            ahead = local[own] * backward[own]
            behind = ahead @ moves[kind].T
            total = (forward[own - 1] * behind).sum(axis=1, keepdims=True)
            pairs[kind] += (forward[own - 1] / total).T @ ahead * moves[kind]
            backward[own - 1] = behind / behind.sum(axis=1, keepdims=True)
    states = forward * backward
    return states / states.sum(axis=1, keepdims=True), pairs


def starts_of(sizes: Sequence[int]) -> np.ndarray:
    return np.cumsum(sizes) - sizes


def columns(lengths: Sequence[int]) -> list[np.ndarray]:
    """Return the positions of all sentences' first tokens, second tokens, and so on."""
    sizes, starts = np.array(lengths), starts_of(lengths)
    return [starts[sizes > step] + step for step in range(sizes.max())]
