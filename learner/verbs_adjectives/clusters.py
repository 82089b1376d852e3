"""From lower-case words to entries. A paradigm's commonest unlisted form speaks for it."""

from collections.abc import Iterable, Sequence

import numpy as np

from ...grammar.lexeme import ADJECTIVE, VERB
from .. import network
from ..entries import Entry, Status, Thresholds
from ..nouns.conclusions import MOST_CONFIDENT
from ..survey import Survey
from .features import AttestedParadigm, Paradigms, describe, lower_count

MODEL = "lower_case"
NEITHER = 0.0  # the score of "none of these": an adverb, a foreign word, an unlisted strong verb
_LEAST_CANDIDATE = 0.3  # below this, the word is not worth a person's look
_NOUN_IN_LOWER_CASE = 4  # a word capitalised this much more often is a noun with a slip


def judge(paradigms: Paradigms, words: Sequence[str]) -> list[list[tuple[AttestedParadigm, float]]]:
    """Return each word's hypotheses with their probabilities, best first."""
    if not words:
        return []
    sizes = [len(paradigms.of_word(word)) for word in words]
    scores = network.load(MODEL)(describe(paradigms, words))[:, 0]
    shares = iter(network.softmax_by_group(scores, np.cumsum(sizes) - sizes, NEITHER).tolist())
    ranked = (zip(paradigms.of_word(word), shares, strict=False) for word in words)
    return [sorted(own, key=lambda pair: -pair[1]) for own in ranked]


class Leads:
    """Finds the words that speak for a paradigm."""

    def __init__(self, survey: Survey, thresholds: Thresholds) -> None:
        self.paradigms = Paradigms(survey)
        self._survey = survey
        self._thresholds = thresholds

    def _is_open(self, word: str, least: int) -> bool:
        evidence = self._survey.counted(word)
        if not evidence or (count := lower_count(evidence)) < least:
            return False
        is_noun = evidence.cf - evidence.ssf > _NOUN_IN_LOWER_CASE * count
        return not is_noun and self.paradigms.is_unlisted(word)

    def is_lead(self, word: str) -> bool:
        return self._is_open(word, self._thresholds.least_to_lead) and any(
            paradigm.lead == word
            and sum(paradigm.counts.values()) >= self._thresholds.min_occurrences
            for paradigm in self.paradigms.of_word(word)
        )

    def around(self, changed: Iterable[str]) -> set[str]:
        """Return the leads, present and former, of every paradigm that has a changed word."""
        found: set[str] = set()
        for word in changed:
            if lower_count(self._survey.counted(word)):
                derived = self._survey.derived(word)
                found.update(e.lead for e in derived if e.lexeme.pos in (VERB, ADJECTIVE))
            if self._is_open(word, 1):
                found.update(paradigm.lead for paradigm in self.paradigms.of_word(word))
        return found

    def entries(self, words: Iterable[str]) -> list[Entry]:
        leads = list(filter(self.is_lead, words))
        found = map(self._entry, leads, judge(self.paradigms, leads))
        return [entry for entry in found if entry]

    def _entry(self, word: str, ranked: list[tuple[AttestedParadigm, float]]) -> Entry | None:
        paradigm, probability = ranked[0]
        lexeme = paradigm.proposal.lexeme
        listed = self._survey.listed_words(lexeme.lemma)
        if paradigm.lead != word or probability < _LEAST_CANDIDATE:
            return None
        if any(other.key == lexeme.key for other in listed):
            return None
        is_own = self.paradigms.is_unlisted
        observed = {form: count for form, count in paradigm.counts.items() if is_own(form)}
        confidence = min(round(probability, 3), MOST_CONFIDENT)
        promoted = self._thresholds.promote(confidence, sum(observed.values()))
        status = Status.LEARNED if promoted else Status.CANDIDATE
        return Entry(lexeme, status, confidence, observed, word)
