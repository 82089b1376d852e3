"""The evidence of a batch of forms, as arrays with one row a form."""

from collections.abc import Callable, Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from ...grammar.context.cues import CUES, DETERMINED, Cue, Determiner, Situation
from ...grammar.inflection.cell_sets import PLURAL_CELLS, CellSet
from ...grammar.inflection.cells import GENDERS
from ..evidence import Evidence
from ..network import Floats
from . import cue_model
from .number_usage import cue_count

Indexes = NDArray[np.intp]

_LEAST_DETERMINED = 0.15  # a word that follows a determiner less often is taken for a name
_INDEFINITE = {d for d in Determiner if d.startswith(("ein", "kein"))}
_COUNTING = {Determiner.ALLE, Determiner.ALLER, Determiner.ALLEN, Determiner.NUMBER}


def _situation(situation: Situation) -> Callable[[Cue], object]:
    return lambda cue: cue.situation is situation


# The kinds of company that tell nouns from names and from other words.
_COMPANY: tuple[Callable[[Cue], object], ...] = (
    lambda cue: cue.has_determiner,
    lambda cue: cue.determiner in _INDEFINITE,
    lambda cue: cue.determiner in _COUNTING,
    lambda cue: cue.has_determiner and cue.ending,
    lambda cue: cue.ending and not cue.determiner,
    lambda cue: cue.determiner is Determiner.DES,
    lambda cue: cue.determiner is Determiner.DAS and cue.has_determiner,
    lambda cue: cue.situation is Situation.PHRASE and not (cue.determiner or cue.ending),
    *(_situation(s) for s in Situation if s is not Situation.PHRASE),
)
_COMPANY_OF_CUE = np.array([[bool(test(cue)) for test in _COMPANY] for cue in CUES], np.float32)
_NOT_GENITIVE = ("nom", "dat", "acc")
# The sets of cells that a noun's form commonly fills. The best fit among them is the yardstick.
_REFERENCE_CELLS = [
    *(
        cells
        for gender in GENDERS
        for cells in (
            CellSet.of([gender], ["sg"]),
            CellSet.of([gender], ["sg"], _NOT_GENITIVE),
            CellSet.of([gender]),
        )
    ),
    PLURAL_CELLS,
    CellSet.of(numbers=["pl"], cases=["nom", "gen", "acc"]),  # Tage
    CellSet.of(numbers=["pl"], cases=["dat"]),  # Tagen
    CellSet.of(["m", "n"], ["sg"], ["gen"]),  # Tages
    CellSet.of(["m"], ["sg"], ["gen", "dat", "acc"]) | CellSet.of(["m"], ["pl"]),  # Menschen
    CellSet.of(["m"], ["sg"], ["nom"]),  # Mensch
]


def follows_determiners(evidence: Evidence) -> bool:
    return _LEAST_DETERMINED * evidence.cf <= cue_count(evidence, DETERMINED)


def squashed(values: Floats) -> Floats:
    """Return the values on a logarithmic scale, keeping their signs."""
    result: Floats = np.copysign(np.log1p(np.abs(values)), values)
    return result


class Profiles:
    """Counts and cue statistics of many forms, as arrays with one row a form.

    Row 0 stands for a form that was never seen. A row may pool several word types.
    """

    def __init__(self, rows: Sequence[Sequence[Evidence]], masks: list[int]) -> None:
        pooled = list(chain.from_iterable(rows))
        row_of = np.repeat(np.arange(len(rows)), [len(row) for row in rows])
        sizes = [len(evidence.cues) for evidence in pooled]
        cues = np.fromiter(chain.from_iterable(e.cues for e in pooled), np.intp)
        counts = np.fromiter(chain.from_iterable(e.cues.values() for e in pooled), np.float32)
        damped = np.zeros((len(rows), len(CUES)), np.float32)
        np.add.at(damped, (np.repeat(row_of, sizes), cues), counts**cue_model.DAMPING)
        totals = np.zeros((len(rows), 4), np.float32)
        fields = [(e.tf, e.cf, e.ssf, e.before_capital) for e in pooled]
        np.add.at(totals, row_of, np.array(fields, np.float32).reshape(-1, 4))
        tf, cf, ssf, before_capital = totals.T

        self.types: Floats = np.bincount(row_of, minlength=len(rows)).astype(np.float32)
        self.lower_share: Floats = (tf - cf) / (tf - ssf + 0.5)
        self.count: Floats = cf - ssf * np.minimum(1, 2 * self.lower_share)
        self.before_capital: Floats = before_capital / (cf + 1)
        self.weight: Floats = damped.sum(axis=1)
        self.company: Floats = damped @ _COMPANY_OF_CUE
        self.determined: Floats = self.company[:, 0] / (self.weight + 1)
        fits = cue_model.fit(damped, [*masks, *_REFERENCE_CELLS])
        self.gain: Floats = fits[:, : len(masks)]
        self.best_gain: Floats = fits[:, len(masks) :].max(axis=1)
