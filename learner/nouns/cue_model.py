"""How well a set of cells explains the cues that a form was seen with."""

from functools import lru_cache

import numpy as np

from ...grammar.context.cues import CUES, START
from ...grammar.inflection.cell_sets import PLURAL_CELLS, CellSet
from ..feature_table import check_names
from ..network import PARAMETERS, Floats

# P(cell, cue), as tools/train_learner.py estimates it from listed nouns in raw text.
TABLE = PARAMETERS / "cues.npy"

# Repeats count less than first sightings, since one phrase is often copied many times.
DAMPING = 0.75
# A form such as Lehrer may be mostly singular or mostly plural; the best fit counts.
_PLURAL_WEIGHTS = (0.05, 1.0, 20.0)
_NOISE = 0.01  # a cue may belong to another word, so none can veto a class
_IS_PLURAL = np.array(PLURAL_CELLS.flags())


@lru_cache(maxsize=1)
def _joint() -> Floats:
    with TABLE.open("rb") as file:  # two arrays in a row: the table, then its columns' labels
        joint: Floats = np.load(file)
        labels = np.load(file).tolist() if file.peek(1) else []
    check_names(TABLE, labels, [cue.label for cue in CUES])
    return joint


@lru_cache(maxsize=1024)
def _log_odds(mask: int) -> Floats:
    """Return, for each plural weight and cue, how much likelier it is than with any noun."""
    joint = _joint()
    anywhere = joint.sum(axis=0) / joint.sum()
    allowed = np.array(CellSet(mask).flags())
    weights = [allowed * np.where(_IS_PLURAL, weight, 1) for weight in _PLURAL_WEIGHTS]
    cues = np.array(weights) @ joint
    cues /= cues.sum(axis=1, keepdims=True)
    odds: Floats = np.log((1 - _NOISE) * cues / anywhere + _NOISE).astype(np.float32)
    odds[:, START] = 0  # any word can stand there
    return odds


def use(joint: Floats) -> None:
    """Save a newly estimated table, and forget what followed from the old one."""
    with TABLE.open("wb") as file:
        np.save(file, joint)
        np.save(file, [cue.label for cue in CUES])
    _joint.cache_clear()
    _log_odds.cache_clear()


def fit(damped_counts: Floats, masks: list[int]) -> Floats:
    """Return form x mask: the log-likelihood ratio against a noun in any cell.

    Each mask is a `CellSet` as a plain integer, the way arrays hold it.
    """
    odds = np.stack([_log_odds(mask) for mask in masks], axis=1).reshape(-1, len(CUES))
    fits: Floats = (
        (damped_counts @ odds.T).reshape(-1, len(_PLURAL_WEIGHTS), len(masks)).max(axis=1)
    )
    return fits
