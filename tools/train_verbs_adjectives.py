"""Estimate the network that weighs verbs and adjectives, from a store that has read a corpus.

    python tools/train_verbs_adjectives.py STORE

Like the nouns' networks, it learns from listed words that are hidden from the seed. The words
that `wortwerk evaluate` hides by default are left out, so that it can judge the network.
"""

import argparse
import copy
import gc
import multiprocessing
import random
import re
from collections import defaultdict
from types import SimpleNamespace
from typing import NamedTuple

import numpy as np
from folds import Memory
from gradient_descent import Choices, fit

from wortwerk.grammar import inflection
from wortwerk.grammar.context.contexts import CONTEXTS, Left, Right
from wortwerk.grammar.lexeme import ADJECTIVE, ADVERB, VERB, Lexeme
from wortwerk.learner import ending_index
from wortwerk.learner.evidence import Evidence
from wortwerk.learner.survey import Survey
from wortwerk.learner.verbs_adjectives import clusters
from wortwerk.learner.verbs_adjectives.attested import AttestedParadigm, Paradigms, lower_count
from wortwerk.learner.verbs_adjectives.features import describe
from wortwerk.pipeline.evaluate.holdout import hold_out
from wortwerk.pipeline.learn.seeding import read_seed
from wortwerk.store import Store

HIDDEN = 0.125
JUDGING = 0.1  # the share that `wortwerk evaluate` hides
# For each fold, the occurrences that a hidden word keeps, as in one file; 0 keeps them all.
FOLDS = (0,) * 8 + (4, 6, 10, 20) * 2
UNLISTED_SHARE = 0.12
ATTRIBUTIVE = {
    number
    for number, (left, right) in enumerate(CONTEXTS)
    if right is Right.CAPITAL and Left.OTHER < left <= Left.PREPOSITION
}
PRODUCTIVE = re.compile(
    r"..(?:(?:isch|ig|lich|bar|sam|haft|..los|voll|frei|arm|reich|ös|är|iert)(?:e[mnrs]?)?|ieren)$"
)
SHARED = []  # what the forked workers read


def sketch(forms: set[str], size: int, text: dict, evidence: dict, chance: random.Random) -> None:
    """Add a few of a word's occurrences to the text, its rarer forms well represented."""
    seen = [
        (form, context, count**0.5)
        for form in sorted(forms & evidence.keys())
        for context, count in evidence[form].contexts.items()
    ]
    if len(seen) >= 3:
        for form, context, _ in chance.choices(seen, [w for _, _, w in seen], k=size):
            text[form].add(Evidence(tf=1, contexts={context: 1}))


def is_no_paradigm(word: str, paradigms: list[AttestedParadigm], evidence: Evidence) -> bool:
    """Tell whether a word seems an adverb or foreign: it neither inflects nor precedes nouns."""
    attributive = sum(evidence.contexts.get(context, 0) for context in ATTRIBUTIVE)
    inflects = any(sum(p.counts.values()) > 1.1 * p.counts[word] for p in paradigms)
    derived = any(
        p.proposal.base and (len(p.proposal.base.lemma) > 4 or "-" in word) for p in paradigms
    )
    productive = PRODUCTIVE.search(word)
    return not (inflects or derived or productive) and attributive < 0.25 * lower_count(evidence)


def is_right(paradigm: AttestedParadigm, owners: list[tuple[Lexeme, set[str]]]) -> bool:
    """Tell whether a hypothesis matches one of the hidden lexemes that have the word."""
    lexeme = paradigm.proposal.lexeme
    return any(
        owner.key == lexeme.key and (owner.pos == ADJECTIVE or inflection.forms(lexeme) <= forms)
        for owner, forms in owners
    )


def without(memory: Memory, seed: list[Lexeme], hidden: set[Lexeme], text: dict) -> Paradigms:
    """Return the paradigms of this text, in a store whose seed lacks the hidden words."""
    store, listed = copy.copy(memory), memory.listed.with_form
    index = ending_index.build(x for x in seed if x.pos in (VERB, ADJECTIVE) and x not in hidden)
    store.listed = SimpleNamespace(with_form=lambda w: [x for x in listed(w) if x not in hidden])
    store.endings = SimpleNamespace(index=lambda: index)
    store.evidence = SimpleNamespace(get=text.get)
    survey = Survey(store)
    survey.focus([])  # old spellings are too few to learn from
    return Paradigms(survey)


class Examples(NamedTuple):
    """The training examples of one fold."""

    feature_names: tuple[str, ...]
    choices: list[Choices]


def examples(number: int) -> Examples:
    """Hide a part of the verbs and adjectives, and return the examples of that fold."""
    seed, memory, evidence, judging = SHARED
    chance, size = random.Random(number), FOLDS[number]
    inflected = [lexeme for lexeme in seed if lexeme.pos in (VERB, ADJECTIVE)]
    inflected = [lexeme for lexeme in inflected if lexeme not in judging]
    random.Random(0).shuffle(inflected)
    hidden = inflected[number % round(1 / HIDDEN) :: round(1 / HIDDEN)]
    owners, text = defaultdict(list), defaultdict(Evidence)
    for lexeme in hidden:
        forms = inflection.forms(lexeme)
        for form in forms:
            owners[form].append((lexeme, forms))
        if size:
            sketch(forms, size, text, evidence, chance)
    unlisted = [
        w for w, e in evidence.items() if lower_count(e) > 2 and chance.random() < UNLISTED_SHARE
    ]
    for word in unlisted if size else ():
        if word not in owners:
            sketch({word}, size, text, evidence, chance)
    text, gone = dict(text) if size else evidence, set(hidden)
    paradigms = without(memory, seed, gone, text)
    whole = without(memory, seed, gone, evidence) if size else paradigms
    words = [
        word
        for word in dict.fromkeys([*owners, *unlisted])
        if lower_count(text.get(word)) >= 2 and paradigms.is_unlisted(word)
        if any(paradigm.lead == word for paradigm in paradigms.of_word(word))
        if word in owners or is_no_paradigm(word, whole.of_word(word), evidence[word])
    ]
    right = [[is_right(p, owners.get(w, [])) for p in paradigms.of_word(w)] for w in words]
    features = describe(paradigms, words)
    rows = np.split(features.values, np.cumsum(list(map(len, right)))[:-1])
    print(f"fold {number}: {len(words)} words, {sum(map(any, right))} with an answer", flush=True)
    return Examples(features.names, list(map(Choices, rows, map(np.array, right))))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("store")
    parser.add_argument("--jobs", type=int, help="processes (default: one for each core)")
    args = parser.parse_args()
    gc.disable()
    with Store.open(args.store, readonly=True) as store, store.read() as view:
        found = ((word, view.evidence.get(word)) for word in view.evidence.words())
        evidence = {
            word: e for word, e in found if lower_count(e) or word.endswith(("ung", "keit"))
        }
    seed = [lexeme for lexeme in read_seed(None).lexemes if lexeme.pos != ADVERB]
    judging = set(hold_out(seed, JUDGING, salt="").hidden)
    SHARED[:] = seed, Memory(seed, {}), evidence, judging
    with multiprocessing.get_context("fork").Pool(args.jobs, maxtasksperchild=1) as pool:
        folds = pool.map(examples, range(len(FOLDS)), chunksize=1)
    choices = [own for fold in folds for own in fold.choices]
    names = folds[0].feature_names
    fit(choices, names, hidden=(64, 32), epochs=8, rest=clusters.NEITHER).save(clusters.MODEL)


if __name__ == "__main__":
    main()
