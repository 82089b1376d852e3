"""Estimate the learner's parameters from the bundled seed and a store that has read a corpus.

    wortwerk --store s ingest CORPUS...
    python tools/train_learner.py s

The cue table comes from listed nouns by EM. The networks learn from listed words that are hidden
from the seed, so they see what the learner sees of an unknown word. They hold no word or ending.
A second round follows the first, because learned heads are among the features.
"""

import argparse
import gc
import multiprocessing
import random
import zlib
from collections import defaultdict
from dataclasses import dataclass
from functools import partial

import numpy as np
from folds import Fold, Memory, by_form, sketches, thinned, visible
from gradient_descent import Choices, fit

from wortwerk.grammar import inflection
from wortwerk.grammar.context.cues import CUES, Determiner
from wortwerk.grammar.inflection.cell_sets import CellSet
from wortwerk.grammar.lexeme import NAME, NOUN, Lexeme
from wortwerk.learner.entries import Thresholds
from wortwerk.learner.evidence import Evidence
from wortwerk.learner.nouns import cue_model, inventory, verdicts
from wortwerk.learner.nouns.families import Families
from wortwerk.learner.nouns.features import Features, describe
from wortwerk.learner.nouns.proposals import propose
from wortwerk.learner.survey import Survey, may_be_noun
from wortwerk.pipeline.learn.seeding import read_seed
from wortwerk.store import Store

FOLDS = (
    *[Fold(0.12, 1)] * 5,
    Fold(0.12, 0.15),
    Fold(0.12, 0.02),
    Fold(0.1, 0.02, 0.01),
    *[Fold(0.06, 0)] * 7,
    Fold(0.1, 0, 0.05),
)
A_NOUN, A_NAME, NEITHER, NO_NOUN = (1, 0, 0), (0, 1, 0), (0, 0, 1), (0, 1, 1)
SHARED = []  # what the forked workers read
SKETCHES = 20_000
UNLISTED_SHARE = 0.06  # of the words that no dictionary labels, in each fold
COUNTED = {
    number
    for number, cue in enumerate(CUES)
    if cue.determiner and cue.determiner.startswith(("ein", "kein", "alle", Determiner.NUMBER))
}
DERIVED = ("ung", "keit", "heit", "schaft", "tion", "ität", "ismus", "erin", "istin", "ist", "tum")


def nominal(seed: list[Lexeme]) -> list[Lexeme]:
    return [lexeme for lexeme in seed if lexeme.pos in (NOUN, NAME)]


def estimate_cues(listed: dict[str, list[Lexeme]], evidence: dict[str, Evidence]) -> None:
    """Estimate P(cell, cue) by EM and save it. Forms with the same possible cells are pooled."""
    pooled: dict[CellSet, np.ndarray] = defaultdict(lambda: np.zeros(len(CUES)))
    for form, lexemes in listed.items():
        found = evidence.get(form)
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
    with cue_model.TABLE.open("wb") as file:
        np.save(file, (joint / joint.sum()).astype(np.float32))
        np.save(file, [cue.label for cue in CUES])


def word_class(word: str, survey: Survey, sketch: bool) -> tuple[int, int, int] | None:
    """Return which of noun, name and neither a word may be by the whole seed, or None.

    An unlisted word is labelled only if the evidence leaves little doubt.
    """
    evidence = survey.evidence(word)
    inner = evidence.cf - evidence.ssf
    determined = sum(n for cue, n in evidence.cues.items() if CUES[cue].has_determiner)
    heads = survey.heads(word)
    if listed := {lexeme.pos for lexeme in survey.listed(word)}:
        # Der Bodensee looks like any compound, and a dictionary has far more than its share.
        if (
            listed == {NAME}
            and heads
            and 2 * determined > inner
            and (sketch or zlib.crc32(word.encode()) % 4)
        ):
            return None
        return {frozenset({NOUN}): A_NOUN, frozenset({NAME}): A_NAME}.get(frozenset(listed))
    attributive = evidence.before_capital > 0.7 * evidence.cf
    if attributive and (evidence.tf > 1.3 * evidence.cf or word.endswith(("er", "sche", "schen"))):
        is_surname = 3 * determined < inner
        return None if is_surname and evidence.tf == evidence.cf else NEITHER  # der Aachener Dom
    related = {word[:-2], word[:-1], word, word + "s", word + "n", word + "en", word + "e"}
    counted = any(COUNTED & e.cues.keys() for e in map(survey.evidence, related) if e)
    sure = any(len(head.form) > (4 if head.first_part else 6) for head in heads)
    if sure and (counted or 3 * determined > inner):
        return A_NOUN
    if (heads and 5 * determined > inner) or counted or evidence.tf > 1.1 * evidence.cf:
        return None
    return None if any(form.endswith(DERIVED) for form in related) else NO_NOUN


def right_hypotheses(features: Features, listed: dict[str, list[Lexeme]]) -> np.ndarray:
    """Tell for each hypothesis whether the whole seed confirms it."""
    right = []
    for proposal in features.proposals:
        kinds = {
            inventory.kind(name)
            for lexeme in listed.get(proposal.word, ())
            if lexeme.pos == NOUN and lexeme.lemma.lower() == proposal.lemma
            for name in lexeme.classes
        }
        if inventory.kind("m7") in kinds:  # which stands for both genders
            kinds.discard(inventory.kind("f19"))
        right += [inventory.kind(name) in kinds for name in proposal.layout.classes]
    return np.array(right)


@dataclass(frozen=True)
class Examples:
    features: Features
    right: np.ndarray  # for each hypothesis
    nouns: np.ndarray  # for each word: is it a listed noun?
    word_classes: np.ndarray  # word x (noun, name, neither); all 0 if unknown


def examples(number: int, with_heads: bool) -> list[Examples]:
    """Hide a part of the seed, and return the examples of that fold in batches."""
    seed, evidence, whole = SHARED
    fold, listed = FOLDS[number], by_form(nominal(seed))
    rng, chance = np.random.default_rng(number), random.Random(number)
    kept, text = visible(seed, fold, number), evidence
    if not fold.text:
        hidden = sorted(set(nominal(seed)) - set(kept), key=lambda lexeme: lexeme.key)
        text = sketches(chance.sample(hidden, min(len(hidden), SKETCHES)), evidence, chance)
    elif fold.text < 1:
        text = {w: e for w in evidence if (e := thinned(evidence[w], fold.text, rng)).tf}
    memory = Memory(kept, text)
    families = Families(Survey(memory), Thresholds())
    capitalised = (word for word, found in text.items() if found.cf >= 2)
    chosen = (w for w in capitalised if w in listed or chance.random() < UNLISTED_SHARE)
    words = list(filter(families.is_open, chosen))
    if with_heads:
        memory.learn(words)
    survey = Survey(memory)
    batches = []
    for start in range(0, len(words), 2000):
        batch = words[start : start + 2000]
        features = describe(survey, [propose(survey, word) for word in batch])
        nouns = [any(x.pos == NOUN for x in listed.get(word, ())) for word in batch]
        labels = [word_class(word, whole, not fold.text) or (0, 0, 0) for word in batch]
        right = right_hypotheses(features, listed)
        features.proposals.clear()
        batches.append(Examples(features, right, np.array(nouns), np.array(labels, bool)))
    print(f"fold {number}: {len(words)} words", flush=True)
    return batches


def train(batches: list[Examples]) -> None:
    """Fit and save the network for noun classes, then the one for word classes."""
    choices = []
    for batch in batches:
        rows = np.split(batch.features.hypotheses.values, batch.features.starts[1:])
        right = np.split(batch.right, batch.features.starts[1:])
        choices += [Choices(rows[word], right[word]) for word in np.flatnonzero(batch.nouns)]
    names = batches[0].features.hypotheses.names
    classes = fit(choices, names, hidden=(64, 32), epochs=8, rest=verdicts.NO_CLASS_FITS)
    classes.save("classes")
    choices = []
    for batch in batches:
        probabilities = verdicts.class_probabilities(batch.features, classes)
        words = verdicts.word_class_features(batch.features, probabilities)
        labelled = np.flatnonzero(batch.word_classes.any(axis=1))
        choices += [
            Choices(words.values[word, None], batch.word_classes[word]) for word in labelled
        ]
    fit(choices, words.names, hidden=(48, 16), epochs=6).save("word_classes")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("store")
    parser.add_argument("--rounds", type=int, default=2, help="1 builds on the present networks")
    args = parser.parse_args()
    gc.disable()
    seed = read_seed(None).lexemes
    with Store.open(args.store, readonly=True) as store, store.read() as view:
        evidence = {word: view.evidence.get(word) for word in view.evidence.words()}
    estimate_cues(by_form(nominal(seed)), evidence)
    SHARED[:] = seed, evidence, Survey(Memory(seed, evidence))
    for number in range(args.rounds):
        describe_fold = partial(examples, with_heads=number > 0 or args.rounds == 1)
        with multiprocessing.get_context("fork").Pool(maxtasksperchild=1) as pool:
            folds = pool.map(describe_fold, range(len(FOLDS)), chunksize=1)
        train([batch for fold in folds for batch in fold])


if __name__ == "__main__":
    main()
