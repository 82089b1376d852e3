"""Ranks hypotheses by their features: which noun a word is, or that it is a name, or neither."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...grammar.inflection.noun_classes import noun_class
from .. import network
from ..feature_table import FeatureTable, Floats
from ..survey import Survey
from .features import Features, describe
from .proposals import Proposal

NO_CLASS_FITS = -2.0  # the score of "a noun, but of none of these classes"
_NEGLIGIBLE = 0.001


@dataclass(slots=True)  # a frozen one takes four times as long to make
class NounHypothesis:
    """A lemma and class for a word, and the probability of exactly that."""

    proposal: Proposal
    class_name: str
    probability: float


@dataclass(slots=True)
class Verdict:
    """What a word probably is: one of several nouns, a name, or neither."""

    word: str
    readings: list[NounHypothesis]  # best first
    name: float  # the probability that it is a name
    other: float  # and that it is neither noun nor name

    def share_of(self, lemma: str) -> float:
        """Return the probability that the word is a noun with this lemma."""
        return sum(r.probability for r in self.readings if r.proposal.lemma == lemma)

    def by_noun(self) -> list[list[NounHypothesis]]:
        """Group the readings by lemma and gender, the likeliest group first."""
        groups = defaultdict(list)
        for reading in self.readings:
            groups[reading.proposal.lemma, noun_class(reading.class_name).gender].append(reading)
        return sorted(groups.values(), key=lambda group: -sum(r.probability for r in group))


def class_probabilities(features: Features, classes: network.Network) -> Floats:
    """Return each hypothesis's probability, given that its word is a noun."""
    scores = classes(features.hypotheses.values)[:, 0]
    return network.softmax_by_group(scores, features.starts, NO_CLASS_FITS)


def word_class_features(features: Features, probabilities: Floats) -> FeatureTable:
    """Describe each word by its own traits and by those of its likely hypotheses."""
    hypotheses = features.hypotheses
    expected = np.add.reduceat(hypotheses.values.T * probabilities, features.starts, axis=1).T
    best = np.maximum.reduceat(probabilities, features.starts)
    return FeatureTable.joined(
        features.words,
        FeatureTable(tuple(f"expected {name}" for name in hypotheses.names), expected),
        FeatureTable.of_columns({"probability of the best hypothesis": best}),
    )


def judge(survey: Survey, proposals_by_word: Sequence[Sequence[Proposal]]) -> list[Verdict]:
    """Return a verdict for each word, given its proposals."""
    return verdicts_of(describe(survey, proposals_by_word)) if proposals_by_word else []


def verdicts_of(features: Features) -> list[Verdict]:
    """Return a verdict for each word that the features describe."""
    given_noun = class_probabilities(features, network.load("classes", features.hypotheses.names))
    words = word_class_features(features, given_noun)
    word_classes = network.load("word_classes", words.names)(words.values)
    noun, name, other = network.softmax(word_classes).T
    word_of = np.repeat(np.arange(len(noun)), np.diff(features.starts, append=len(given_noun)))
    kept = np.flatnonzero(given_noun > _NEGLIGIBLE)
    kept = kept[np.argsort(-given_noun[kept], kind="stable")]
    verdicts = [
        Verdict(features.proposals[first].word, readings=[], name=as_name, other=as_other)
        for first, as_name, as_other in zip(
            features.proposal_of[features.starts].tolist(),
            name.tolist(),
            other.tolist(),
            strict=True,
        )
    ]
    for word, number, place, probability in zip(
        word_of[kept].tolist(),
        features.proposal_of[kept].tolist(),
        features.class_of[kept].tolist(),
        (given_noun[kept] * noun[word_of[kept]]).tolist(),
        strict=True,
    ):
        proposal = features.proposals[number]
        verdicts[word].readings.append(
            NounHypothesis(proposal, proposal.layout.classes[place], probability)
        )
    return verdicts
