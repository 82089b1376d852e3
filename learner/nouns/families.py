"""Families: the word types that could share a stem, and so are weighed together."""

from collections.abc import Iterable, Sequence

from ...grammar import compounds
from ...grammar.inflection import forms
from ...grammar.spelling import umlauted, without_umlaut
from ..entries import Entry, Status, Thresholds
from ..knowledge import Knowledge
from ..survey import Survey, head_trust, may_be_noun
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
        return {form for form in possible if self._survey.evidence(form)}

    def is_open(self, word: str) -> bool:
        """Tell whether the word is unlisted, and seen often enough to lead a cluster."""
        evidence = self._survey.evidence(word)
        if not evidence or evidence.cf < self._least_to_lead or not may_be_noun(evidence):
            return False
        if evidence.cf == evidence.ssf:  # nothing shows that it is capitalised for its own sake
            return False
        if evidence.cf < self._least:
            found = filter(None, map(self._survey.evidence, _neighbours(word)))
            if evidence.cf + sum(other.cf for other in found) < self._least:
                return False
        return not self._survey.listed(word) and self._survey.modern(word) == word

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
        return sorted({*dirty, *(head for word in capitalised for head in self._heads_of(word))})

    def _heads_of(self, word: str) -> list[str]:
        """Return the leads of the undecided nouns that pool this word as a compound of theirs."""
        survey = self._survey
        return [
            entry.lead
            for first, tail in (() if survey.listed(word) else compounds.cuts(word))
            for entry in survey.derived(tail)
            if entry.status is Status.CANDIDATE and head_trust(entry) and survey.first_part(first)
        ]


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
