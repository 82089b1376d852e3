"""Fit the weights of `split` to the model-labelled words of compound_labels/words.tsv.

    python tools/train_splitter.py STORE...

Give a store that has read a large corpus and one that has read nothing, so that the scores suit
both. It prints how often a score came true, on words that were left out of the fit.
"""

import argparse
import json
import zlib
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from wortwerk.analysis.compounds.cutting import Cutter
from wortwerk.analysis.compounds.evidence import FEATURES, WEIGHTS
from wortwerk.analysis.compounds.tables import DATA
from wortwerk.analysis.compounds.vocabulary import Vocabulary
from wortwerk.store import Store

LABELS = Path(__file__).parent / "compound_labels" / "words.tsv"
FOLDS = 5
DECAY = 0.3  # pulls the weights towards 0; there are few labels
STEPS = 25
BANDS = (0.0, 0.1, 0.3, 0.5, 0.6, 0.7, 0.9, 0.99, 1.0)


class Example(NamedTuple):
    word: str
    rows: np.ndarray  # one for each cut, and last a row of zeros for no cut
    right: np.ndarray


def examples(store_path: Path) -> Iterator[Example]:
    with Store.open(store_path, readonly=True) as store, store.read() as view:
        cutter = Cutter(Vocabulary(view))
        for line in LABELS.read_text("utf-8").splitlines()[1:]:
            word, borders = line.replace("|", ""), set(accumulate(map(len, line.split("|"))))
            if cuttings := cutter.cuttings(word.lower(), as_noun=not word.islower()):
                rows = [cutting.row.weakest + cutting.evidence for cutting in cuttings]
                right = [cutting.at in borders for cutting in cuttings]
                matrix = np.array([*rows, [0] * len(FEATURES)], float)
                yield Example(word, matrix, np.array([*right, not any(right)]))


def chances(example: Example, weights: np.ndarray) -> np.ndarray:
    odds = np.exp(example.rows @ weights)
    return np.asarray(odds / odds.sum())


def fit(data: Sequence[Example]) -> np.ndarray:
    """Return the weights under which the right cuts are likeliest, by Newton's method."""
    decay = np.diag([DECAY * (name != "constant") for name in FEATURES])
    weights = np.zeros(len(FEATURES))
    for _ in range(STEPS):
        slope, curvature = -decay @ weights, decay.copy()
        for example in data:
            shares = chances(example, weights)
            wanted = shares * example.right
            centred = example.rows - shares @ example.rows
            slope += wanted @ centred / wanted.sum()
            curvature += centred.T * shares @ centred
        step = np.linalg.solve(curvature, slope)
        weights += step
        if np.abs(step).max() < 0.005:
            break
    return weights


def held_out(data: Sequence[Example]) -> Iterator[tuple[float, bool]]:
    """Yield each word's chance of being a compound, and whether its likeliest cut is right."""
    folds = [zlib.crc32(example.word.encode()) % FOLDS for example in data]
    for fold in range(FOLDS):
        weights = fit([each for each, own in zip(data, folds, strict=True) if own != fold])
        for example in (each for each, own in zip(data, folds, strict=True) if own == fold):
            *cuts, whole = chances(example, weights)
            yield 1 - whole, bool(example.right[np.argmax(cuts)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("stores", nargs="+", type=Path)
    data = [example for path in parser.parse_args().stores for example in examples(path)]
    scores, right = map(np.array, zip(*held_out(data), strict=True))
    print(f"{np.mean((scores > 0.5) == right):.1%} of {len(data):,} decisions are right")
    for low, high in pairwise(BANDS):
        if (band := (low < scores) & (scores <= high)).any():
            print(
                f"{band.sum():5} scored {scores[band].mean():6.1%}: {right[band].mean():6.1%} right"
            )
    by_name = dict(zip(FEATURES, fit(data).round(3).tolist(), strict=True))
    (DATA / WEIGHTS).write_text(json.dumps(by_name, indent=1) + "\n", "utf-8")


if __name__ == "__main__":
    main()
