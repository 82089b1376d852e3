"""Makes entries for verbs, adjectives and adverbs from lower-case words.

Each paradigm is judged once, through its lead: its commonest unlisted form.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ...grammar.context.contexts import Left
from ...grammar.inflection import adjectives, comparison
from ...grammar.lexeme import ADJECTIVE, ADVERB, VERB, Lexeme, is_nominal
from .. import network
from ..entries import Entry, Status, Thresholds
from ..nouns.conclusions import MOST_CONFIDENT
from ..survey import Survey
from .adverbs import adverb_probability
from .attested import AttestedParadigm, Paradigms, count_where, lower_count
from .features import describe
from .proposals import WordProposal

MODEL = "verbs_adjectives"
NEITHER = 0.0  # the score of "none of these": an adverb, a foreign word, an unlisted strong verb
_LEAST_CANDIDATE = 0.3  # below this, the word is not worth a person's look
_UNPROVEN = 0.8  # the most confidence that participles alone can give
_DOUBT_IF_DECLINED = 0.05  # what is left of the doubt that a declined word is an adjective
_NOUN_IN_LOWER_CASE = 4  # a word capitalised this much more often is a mistyped noun


class WordHypothesis(NamedTuple):
    """A verb, adjective or adverb that a word may be a form of, and the probability of that."""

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
    found = []
    for word in words:
        own = list(map(WordHypothesis, paradigms.of_word(word), shares))
        own = [_capped(paradigms, hypothesis) for hypothesis in _with_declension(paradigms, own)]
        if adverb := adverb_probability(paradigms, word):
            own = [WordHypothesis(paradigm, share * (1 - adverb)) for paradigm, share in own]
            own.append(WordHypothesis(_as_adverb(paradigms, word), adverb))
        found.append(sorted(own, key=lambda hypothesis: -hypothesis.probability))
    return found


def _with_declension(paradigms: Paradigms, own: list[WordHypothesis]) -> list[WordHypothesis]:
    """Take from "none of these" if the text declines the best hypothesis before nouns.

    The network knows the seed's adjectives, and doubts those of another build: namensgebend.
    """
    best = max(own, key=lambda hypothesis: hypothesis.probability, default=None)
    if not best or not paradigms.is_declined(best.paradigm):
        return own
    explained = sum(hypothesis.probability for hypothesis in own)
    scale = (1 - (1 - explained) * _DOUBT_IF_DECLINED) / explained if explained else 1
    return [WordHypothesis(paradigm, share * scale) for paradigm, share in own]


def _capped(paradigms: Paradigms, hypothesis: WordHypothesis) -> WordHypothesis:
    """Doubt a verb that has only participles, and an adjective that may be a verb's participle."""
    paradigm, probability = hypothesis
    lemma = paradigm.proposal.lexeme.lemma
    has_infinitive = lemma.endswith("nd") and lower_count(paradigms.evidence(lemma[:-1]))
    if paradigm.only_participles or has_infinitive:
        return WordHypothesis(paradigm, min(probability, _UNPROVEN))
    return hypothesis


def _as_adverb(paradigms: Paradigms, word: str) -> AttestedParadigm:
    proposal = WordProposal(Lexeme(word, ADVERB, (adjectives.ADVERB_CLASS,)), None)
    return AttestedParadigm(proposal, {word: lower_count(paradigms.evidence(word))}, word)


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
                found.update(e.lead for e in derived if not is_nominal(e.lexeme))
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
        listed = self._survey.listed_words(paradigm.proposal.lexeme.lemma)
        lexeme = self._with_comparison(paradigm)
        lexeme = lexeme._replace(lemma=self._with_capitals(lexeme.lemma))
        if paradigm.lead != word or probability < _LEAST_CANDIDATE:
            return None
        if any(other.key == lexeme.key for other in listed):
            return None
        observed = {
            self._with_capitals(written): count
            for form in filter(self.paradigms.is_unlisted, paradigm.counts)
            for written in self._survey.spellings(form, True)
            if (count := lower_count(self._survey.counted(written)))
        }
        confidence = min(round(probability, 3), MOST_CONFIDENT)
        promoted = self._thresholds.promote(confidence, sum(observed.values()))
        status = Status.LEARNED if promoted else Status.CANDIDATE
        return Entry(lexeme, status, confidence, observed, word)

    def _with_capitals(self, word: str) -> str:
        """Return a word type with the capitals of the acronyms in it: eu-weit gives EU-weit."""
        *parts, last = word.split("-")
        for number, part in enumerate(parts):
            evidence = self._survey.counted(part)
            if evidence and 2 * sum(evidence.spellings.values()) > evidence.tf:
                parts[number] = evidence.spelling(part)
        return "-".join([*parts, last])

    def _with_comparison(self, paradigm: AttestedParadigm) -> Lexeme:
        """Return the lexeme; an adjective is compared unless something speaks against it."""
        lexeme, base = paradigm.proposal.lexeme, paradigm.proposal.base
        name = lexeme.classes[0]
        if (
            lexeme.pos != ADJECTIVE
            or adjectives.is_compared(name)
            or name == adjectives.ATTRIBUTIVE
        ):
            return lexeme
        seen = filter(None, map(self.paradigms.evidence, paradigm.counts))
        usage = comparison.Usage(
            total=sum(paradigm.counts.values()),
            bare=paradigm.counts.get(lexeme.lemma, 0),
            graded=sum(count_where(form, lambda left, _: left is Left.SEHR) for form in seen),
        )
        # A compound is no more gradable than its head: denkmalgeschützt, herzförmig.
        has_plain_head = base and (base.pos == VERB or not adjectives.is_compared(base.classes[0]))
        if has_plain_head and not usage.graded:
            return lexeme
        return lexeme._replace(classes=(comparison.likely_class(lexeme.lemma, usage),))
