"""Estimate the nouns' parameters from the bundled seed and stores that have each read one genre.

    wortwerk --store speeches ingest SPEECHES...
    wortwerk --store encyclopaedias ingest ENCYCLOPAEDIAS...
    python tools/train_learner.py speeches encyclopaedias --leave-out lemmas.txt

The cue table comes from listed nouns by EM. The networks learn from listed words that are hidden
from the seed, so they see what the learner sees of an unknown word. They hold no word or ending.

Networks fitted on one genre are judged on the others, and softened until their sure choices are as
good there as they say. The final networks see more than any of these, so they are softened as
little as the best.

Learned heads are among the features, so a run builds on the present networks. After a large
change of the features, run it twice.
"""

import argparse
import gc
import multiprocessing
import shutil
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np
from folds import Fold
from gradient_descent import Choices, fit, least_temperature, softened
from noun_examples import Examples, Material, examples

from wortwerk.grammar import inflection
from wortwerk.grammar.context.cues import CUES
from wortwerk.grammar.inflection.cell_sets import CellSet
from wortwerk.grammar.lexeme import NOUN
from wortwerk.learner import network
from wortwerk.learner.evidence import Evidence
from wortwerk.learner.network import Network
from wortwerk.learner.nouns import cue_model, plurals, verdicts
from wortwerk.learner.nouns.features import describe
from wortwerk.learner.nouns.proposals import propose
from wortwerk.learner.survey import may_be_noun
from wortwerk.pipeline.learn.seeding import read_seed
from wortwerk.store import Store

GENRE_FOLDS = (*[Fold(0.15, 1)] * 3, Fold(0.15, 0.1), Fold(0.1, 0))
WHOLE_FOLDS = (
    *[Fold(0.125, 1)] * 8,
    *[Fold(0.25, 0.3)] * 2,
    Fold(0.12, 0.02),
    Fold(0.1, 0.02, 0.01),
    *[Fold(0.07, 0)] * 4,
    Fold(0.1, 0, 0.05),
)
SHARED: list[Material] = []  # what the forked workers read


class Model(NamedTuple):
    hidden: tuple[int, ...]
    epochs: int
    rest: float = -np.inf  # the score of "none of these"


MODELS = {
    "classes": Model((96, 32), 10, verdicts.NO_CLASS_FITS),
    "word_classes": Model((96, 32), 12),
    "plurals": Model((24,), 16),
}


def estimate_cues(material: Material) -> None:
    """Estimate P(cell, cue) by EM and save it. Forms with the same possible cells are pooled."""
    pooled: dict[CellSet, np.ndarray] = defaultdict(lambda: np.zeros(len(CUES)))
    for form, lexemes in material.listed.items():
        found = material.evidence.get(form)
        if found and may_be_noun(found) and len(lexemes) == 1 and lexemes[0].gender:
            cells = CellSet.of_cells(lexemes[0].gender, inflection.readings(lexemes[0], form))
            pooled[cells][list(found.cues)] += np.array(list(found.cues.values())) ** 0.75
    possible = np.array([cells.flags() for cells in pooled], float)
    counts = np.array(list(pooled.values()))
    grammar = np.where(np.column_stack([cue.cells.flags() for cue in CUES]), 1, 0.002)
    joint = grammar
    for _ in range(8):  # longer, and cells that no form tells apart drift from the grammar
        given_cell = joint / joint.sum(axis=1, keepdims=True)
        shares = possible * joint.sum(axis=1)
        joint = given_cell * (shares.T @ (counts / (shares @ given_cell))) + 0.5 * grammar
    cue_model.use((joint / joint.sum()).astype(np.float32))


def adapt_networks(material: Material) -> None:
    """Fit the present networks to today's features. A new feature starts without weight."""
    survey = material.survey
    word = next(word for word in material.listed if survey.evidence(word))
    features = describe(survey, [propose(survey, word)])
    anyhow = np.ones(len(features.proposal_of), np.float32)
    plural = plurals.likeliest_plural(
        survey, [verdicts.NounHypothesis(features.proposals[0], "m6", 1.0)]
    )
    for name, built in {
        "classes": features.hypotheses.names,
        "word_classes": verdicts.word_class_features(features, anyhow).names,
        "plurals": tuple(plurals.describe(survey, plural)),
    }.items():
        old = network.read(network.PARAMETERS / f"{name}.npz")
        (*weights, bias), *later = old.layers
        known = dict(zip(old.feature_names, weights, strict=True))
        first = np.vstack([*(known.get(feature, 0 * bias) for feature in built), bias])
        Network(built, [first, *later]).save(name)


def gather(material: Material, folds: Iterable[Fold], first: int, jobs: int) -> list[Examples]:
    """Estimate a text's cue table, and return the examples of its folds."""
    estimate_cues(material)
    SHARED[:] = [material]
    with multiprocessing.get_context("fork").Pool(jobs, maxtasksperchild=1) as pool:
        found = pool.starmap(_examples, enumerate(folds, first), chunksize=1)
    return [batch for fold in found for batch in fold]


def _examples(number: int, fold: Fold) -> list[Examples]:
    return examples(SHARED[0], fold, number)


def choices_for(
    name: str, batches: list[Examples], networks: dict[str, Network]
) -> tuple[list[Choices], tuple[str, ...]]:
    """Return a network's examples and the names of their features."""
    choices: list[Choices] = []
    if name == "plurals":
        found = [example for batch in batches for example in batch.plurals]
        return [example.choices for example in found], found[0].names
    for batch in batches:
        features = batch.features
        if name == "classes":
            table = features.hypotheses
            rows, right = (np.split(x, features.starts[1:]) for x in (table.values, batch.right))
            choices += [Choices(rows[word], right[word]) for word in np.flatnonzero(batch.nouns)]
        else:
            probabilities = verdicts.class_probabilities(features, networks["classes"])
            table = verdicts.word_class_features(features, probabilities)
            labelled = np.flatnonzero(batch.word_classes.any(axis=1))
            choices += [Choices(table.values[w, None], batch.word_classes[w]) for w in labelled]
    return choices, table.names


def train(batches: list[Examples]) -> dict[str, Network]:
    """Fit the networks in order, since that for word classes reads that for noun classes."""
    networks: dict[str, Network] = {}
    for name, model in MODELS.items():
        networks[name] = fit(*choices_for(name, batches, networks), *model)
    return networks


def calibrate(genres: dict[Path, list[Examples]]) -> dict[str, float]:
    """Fit networks on each genre, soften them as the other genres ask, and save them in its folder.

    Return the least temperature that each network needed.
    """
    needed = defaultdict(list)
    for folder, own in genres.items():
        networks = train(own)
        others = [batch for batches in genres.values() if batches is not own for batch in batches]
        for name, fitted in networks.items():
            choices, _ = choices_for(name, others, networks)
            needed[name].append(least_temperature(fitted, choices, MODELS[name].rest))
            softened(fitted, needed[name][-1]).save(name, folder)
    print(f"temperatures across genres: {dict(needed)}", flush=True)
    return {name: min(temperatures) for name, temperatures in needed.items()}


def read_evidence(stores: Iterable[Path]) -> dict[str, Evidence]:
    total: dict[str, Evidence] = {}
    for path in stores:
        with Store.open(path, readonly=True) as store, store.read() as view:
            for word in view.evidence.words():
                found = view.evidence.get(word)
                if total.setdefault(word, found) is not found:
                    total[word].add(found)
    return total


def read_material(stores: Iterable[Path], leave_out: Path | None) -> Material:
    lemmas = set(leave_out.read_text("utf-8").splitlines() if leave_out else ())
    seed = read_seed(None).lexemes
    gone = {lexeme for lexeme in seed if lexeme.pos == NOUN and lexeme.lemma in lemmas}
    forms = {form.lower() for lexeme in gone for form in inflection.forms(lexeme)}
    kept = [lexeme for lexeme in seed if lexeme not in gone]
    return Material(kept, read_evidence(stores), forms | set(map(str.lower, lemmas)))


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("stores", nargs="+", type=Path, help="two or more, one for each genre")
    parser.add_argument("--leave-out", type=Path, help="nouns kept for judging, one a line")
    parser.add_argument(
        "--genres", type=Path, default=Path("build/genres"), help="gets each genre's parameters"
    )
    parser.add_argument("--jobs", type=int, default=1)
    args = parser.parse_args()
    if len({store.name for store in args.stores}) < 2:
        parser.error("calibration needs two stores with different names")
    gc.disable()
    genres: dict[Path, list[Examples]] = {}
    for number, store in enumerate(args.stores, 1):
        material, folder = read_material([store], args.leave_out), args.genres / store.name
        adapt_networks(material)
        genres[folder] = gather(material, GENRE_FOLDS, number * len(WHOLE_FOLDS), args.jobs)
        shutil.copytree(network.PARAMETERS, folder, dirs_exist_ok=True)
    whole = gather(read_material(args.stores, args.leave_out), WHOLE_FOLDS, 0, args.jobs)
    temperatures = calibrate(genres)
    for name, fitted in train(whole).items():
        softened(fitted, temperatures[name]).save(name)


if __name__ == "__main__":
    main()
