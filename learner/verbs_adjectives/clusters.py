"""Makes entries for verbs and adjectives from lower-case words.

Each paradigm is judged once, through its lead: its commonest unlisted form.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ...grammar.lexeme import ADJECTIVE, VERB
from .. import network
from ..entries import Entry, Status, Thresholds
from ..nouns.conclusions import MOST_CONFIDENT
from ..survey import Survey
from .features import AttestedParadigm, Paradigms, describe, lower_count

MODEL = "verbs_adjectives"
NEITHER = 0.0  # the score of "none of these": an adverb, a foreign word, an unlisted strong verb
_LEAST_CANDIDATE = 0.3  # below this, the word is not worth a person's look
_NOUN_IN_LOWER_CASE = 4  # a word capitalised this much more often is a mistyped noun


class WordHypothesis(NamedTuple):
    """A verb or adjective that a word may be a form of, and the probability of that."""

    paradigm: AttestedParadigm
    probability: float


def judge(paradigms: Paradigms, words: Sequence[str]) -> list[list[WordHypothesis]]:
    """Return each word's hypotheses with their probabilities, best first."""
    if not words:
        return []
    sizes = [len(paradigms.of_word(word)) for word in words]
    features = describe(paradigms, words)
    scores = network.load(MODEL, features.names)(features.values)[:, 0]
    shares = iter(network.softmax_by_group(scores, np.cumsum(sizes) - sizes, NEITHER).tolist())
    ranked = (map(WordHypothesis, paradigms.of_word(word), shares) for word in words)
    return [sorted(own, key=lambda hypothesis: -hypothesis.probability) for own in ranked]


class Leads:
    """Finds the leads among words, and makes their entries."""

    def __init__(self, survey: Survey, thresholds: Thresholds) -> None:
        self.paradigms = Paradigms(survey)
        self._survey = survey
        self._thresholds = thresholds

    def _is_open(self, word: str, least: int) -> bool:
        """Tell whether a word is unlisted, no noun, and in lower case at least `least` times."""
        evidence = self.paradigms.evidence(word)
        if not evidence or (count := lower_count(evidence)) < least:
            return False
        is_noun = evidence.cf - evidence.ssf > _NOUN_IN_LOWER_CASE * count
        return not is_noun and self.paradigms.is_unlisted(word)

    def _respelled(self, words: Iterable[str]) -> list[str]:
        """Return the words with today's spellings, which the text itself may never use."""
        survey, found = self._survey, dict.fromkeys(words)
        lower = [word for word in found if lower_count(survey.counted(word))]
        return list(found | dict.fromkeys(survey.modern(word, True) for word in lower))

    def is_lead(self, word: str) -> bool:
        """Tell whether the word leads a paradigm that occurs often enough to be judged."""
        return self._is_open(word, self._thresholds.least_to_lead) and any(
            paradigm.lead == word
            and sum(paradigm.counts.values()) >= self._thresholds.min_occurrences
            for paradigm in self.paradigms.of_word(word)
        )

    def around(self, changed: Iterable[str]) -> set[str]:
        """Return the leads, present and former, of every paradigm that has a changed word."""
        found: set[str] = set()
        for word in self._respelled(changed):
            if lower_count(self.paradigms.evidence(word)):
                derived = self._survey.derived(word)
                found.update(e.lead for e in derived if e.lexeme.pos in (VERB, ADJECTIVE))
            if self._is_open(word, 1):
                found.update(paradigm.lead for paradigm in self.paradigms.of_word(word))
        return found

    def entries(self, words: Iterable[str]) -> list[Entry]:
        """Return the learned entries and candidates for the leads among these words."""
        leads = list(filter(self.is_lead, self._respelled(words)))
        found = map(self._entry, leads, judge(self.paradigms, leads))
        return [entry for entry in found if entry]

    def _entry(self, word: str, ranked: list[WordHypothesis]) -> Entry | None:
        """Return the entry for a word's best hypothesis, unless that is unlikely or listed."""
        paradigm, probability = ranked[0].paradigm, ranked[0].probability
        lexeme = paradigm.proposal.lexeme
        listed = self._survey.listed_words(lexeme.lemma)
        if paradigm.lead != word or probability < _LEAST_CANDIDATE:
            return None
        if any(other.key == lexeme.key for other in listed):
            return None
        observed = {
            written: count
            for form in filter(self.paradigms.is_unlisted, paradigm.counts)
            for written in self._survey.spellings(form, True)
            if (count := lower_count(self._survey.counted(written)))
        }
        confidence = min(round(probability, 3), MOST_CONFIDENT)
        promoted = self._thresholds.promote(confidence, sum(observed.values()))
        status = Status.LEARNED if promoted else Status.CANDIDATE
        return Entry(lexeme, status, confidence, observed, word)
