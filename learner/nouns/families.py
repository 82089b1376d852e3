"""Families: the word types that could share a stem, and so are weighed together."""

from collections.abc import Iterable, Sequence
from itertools import accumulate

from ...grammar.heads import possible_heads
from ...grammar.inflection import forms
from ...grammar.lexeme import Lexeme
from ...grammar.spelling import umlauted, without_umlaut
from ..entries import Entry, Status, Thresholds
from ..knowledge import Knowledge
from ..survey import Survey, head_trust, may_be_noun
from .lookalikes import is_other_word
from .proposals import Proposal, propose

_COMMON_ENDINGS = ("s", "n", "e", "en", "es", "er", "ern", "nen")
_MOST_COMPOUNDS = 5000  # of one head; any others catch up at the next relearn


class Families:
    """Finds the words to weigh, with their proposals."""

    def __init__(self, survey: Survey, thresholds: Thresholds) -> None:
        self._survey = survey
        self._least = thresholds.min_occurrences
        self._least_to_lead = thresholds.least_to_lead
        self._proposals: dict[str, list[Proposal]] = {}

    def proposals(self, word: str) -> list[Proposal]:
        if word not in self._proposals:
            self._proposals[word] = propose(self._survey, word)
        return self._proposals[word]

    def siblings(self, word: str) -> set[str]:
        """Return the capitalised words that could be forms of one lemma with this one."""
        if self.is_open(word):
            possible = {form for proposal in self.proposals(word) for form in proposal.forms}
        else:  # proposals are costly, so for a listed or rare word only common endings are tried
            stem = word.removesuffix("n").removesuffix("r").removesuffix("e")
            stems = (word, umlauted(word) or word, *without_umlaut(stem))
            possible = {near for stem in stems for near in (stem, *_neighbours(stem))}
        return set(filter(self._survey.evidence, possible))

    def is_open(self, word: str) -> bool:
        """Tell whether the word is unlisted, and seen often enough to lead a cluster."""
        evidence = self._survey.evidence(word)
        if not evidence or evidence.cf < self._least_to_lead or not may_be_noun(evidence):
            return False
        if evidence.cf == evidence.ssf:  # nothing shows that it is capitalised for its own sake
            return False
        if self._survey.listed(word):
            return False
        if evidence.cf < self._least:
            found = filter(None, map(self._survey.evidence, _neighbours(word)))
            totals = accumulate((other.cf for other in found), initial=evidence.cf)
            if not any(total >= self._least for total in totals):
                return False
        if is_other_word(self._survey, word, evidence):
            return False
        return self._survey.modern(word) == word

    def respelled(self, words: Iterable[str]) -> list[str]:
        """Return today's spellings, which the text itself may never use."""
        return list(map(self._survey.modern, words))

    def around(self, changed: Iterable[str]) -> set[str]:
        """Return the changed words' families: their siblings, and those of each open sibling."""
        found = {self._survey.modern(word) for word in changed}
        waiting = [word for word in found if self._survey.evidence(word)]
        while waiting:
            for sibling in self.siblings(waiting.pop()) - found:
                found.add(sibling)
                if self.is_open(sibling):
                    waiting.append(sibling)
        return found

    def affected_by(self, dirty: Sequence[str]) -> list[str]:
        """Return the dirty words, and the heads that pool the capitalised ones."""
        counted = self._survey.counted
        capitalised = (word for word in dirty if (found := counted(word)) and found.cf)
        return sorted(
            {*dirty, *(lead for word in capitalised for lead in self._pooling_leads(word))}
        )

    def _pooling_leads(self, word: str) -> list[str]:
        """Return the leads of the undecided nouns that pool this word as a compound of theirs."""
        survey = self._survey
        cuts = (
            () if survey.listed(word) else possible_heads(word, self._undecided, survey.first_part)
        )
        return [
            entry.lead
            for cut in cuts
            for entry in survey.derived(cut.form)
            if cut.first_part and entry.lexeme in cut.heads
        ]

    def _undecided(self, form: str) -> list[Lexeme]:
        found = self._survey.derived(form)
        return [e.lexeme for e in found if e.status is Status.CANDIDATE and head_trust(e)]


def _neighbours(word: str) -> list[str]:
    """Return the word with each common ending added or taken away."""
    shorter = [word.removesuffix(ending) for ending in _COMMON_ENDINGS if word.endswith(ending)]
    return shorter + [word + ending for ending in _COMMON_ENDINGS]


def compounds_to_revisit(knowledge: Knowledge, old: Entry | None, new: Entry | None) -> set[str]:
    """Return the words whose head has changed in a way that they can tell."""
    before, after = (
        (entry.lexeme, head_trust(entry)) if entry and head_trust(entry) else None
        for entry in (old, new)
    )
    if before == after:
        return set()
    heads = [lexeme for lexeme, _ in filter(None, (before, after))]
    changed = {form.lower() for lexeme in heads for form in forms(lexeme)}
    return compounds_of(knowledge, changed)


def compounds_of(knowledge: Knowledge, heads: Iterable[str]) -> set[str]:
    """Return the word types that end in one of these forms."""
    return {
        word for form in heads for word in knowledge.evidence.words_ending_in(form, _MOST_COMPOUNDS)
    }
