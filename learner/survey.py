"""Looks up what a store knows of a word: its evidence, its heads and its compounds."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from ..grammar.heads import FirstPart as FirstPart
from ..grammar.heads import first_part, possible_heads
from ..grammar.lexeme import NAME, NOUN, Lexeme
from .entries import Entry
from .evidence import Evidence
from .knowledge import Knowledge
from .spellings import Spellings
from .waves import wave_of

_WORD_IN_TEXT = 5  # occurrences that make a string a word; fewer would admit typing errors
_MOST_RELATIVES = 32  # more compounds of one form add time, not knowledge
_MOST_SIBLINGS = 200  # their evidence is not read, which is cheaper
_SHORTEST_POOLED = 4  # shorter strings end too many unrelated words
# The confidences at which a derived head gains trust. Its compounds are weighed again only when
# its confidence crosses one of them.
_HEAD_TRUST = (0.6, 0.9, 0.98)


class Head(NamedTuple):
    """The last part of a compound, in the form that it has there."""

    form: str
    first_part: FirstPart
    lexemes: tuple[Lexeme, ...]
    trust: int  # 0 for a listed head


def head_trust(entry: Entry) -> int:
    """Return how far a derived entry is trusted as a compound's head, from 0 (not at all) to 3."""
    return bisect_right(_HEAD_TRUST, entry.confidence) if entry.lexeme.pos == NOUN else 0


def may_be_noun(evidence: Evidence) -> bool:
    """Tell whether a word is capitalised, and not mostly because it starts a sentence."""
    return evidence.cf > 0 and not (2 * evidence.ssf > evidence.cf and evidence.cf < evidence.tf)


class Survey:
    """Answers questions about words from one view of a store, and caches the answers."""

    def __init__(self, knowledge: Knowledge) -> None:
        self.knowledge = knowledge
        self.may_be_entered = knowledge.sieve.may_have
        self._listed_with = knowledge.listed.with_form
        self._derived_with = knowledge.entries.with_form
        self.listed_words = cache(self._listed_words)
        self.listed = cache(self._listed)
        self.derived = cache(self._derived)
        self.counted = cache(knowledge.evidence.get)
        self.spelling = Spellings(self.listed_words, self.counted)
        self.evidence = cache(self.spelling.capitalised_evidence)
        self.modern = self.spelling.modern
        self.spellings = self.spelling.written
        self.first_part = cache(self._first_part)
        self._nouns = cache(self._possible_nouns)
        self.relatives = cache(self._relatives)
        self.types_ending_in = cache(self._types_ending_in)

    def focus(self, words: Sequence[str]) -> None:
        """Say which words are about to be weighed, which speeds up the search for old spellings."""
        if self.spelling.focus(words):
            self.evidence.cache_clear()

    def _listed_words(self, word: str) -> Sequence[Lexeme]:
        return self._listed_with(word) if self.may_be_entered(word) else ()

    def _listed(self, word: str) -> Sequence[Lexeme]:
        """Return the listed nouns and names; `listed_words` has the verbs and adjectives too."""
        found = self.listed_words(word)
        return found and [lexeme for lexeme in found if lexeme.pos in (NOUN, NAME)]

    def _derived(self, word: str) -> Sequence[Entry]:
        return self._derived_with(word) if self.may_be_entered(word) else ()

    def _first_part(self, part: str) -> FirstPart:
        return first_part(part, self.listed_words, self._is_in_text)

    def _is_in_text(self, word: str) -> bool:
        """Tell whether the text has this string often enough to take it for a word."""
        evidence = self.counted(word)
        if evidence is None:
            return False
        # Almost any three letters occur as some abbreviation or name.
        return evidence.tf - evidence.cf * (len(word) <= 3) >= _WORD_IN_TEXT

    def _possible_nouns(self, form: str) -> Sequence[Lexeme]:
        """Return the listed nouns with this form, and the derived ones that are trusted."""
        if not self.may_be_entered(form):
            return ()
        listed = [x for x in self.listed_words(form) if x.pos == NOUN]
        derived = self.derived(form)
        return listed + [e.lexeme for e in derived if head_trust(e)] if derived else listed

    def heads(self, word: str) -> list[Head]:
        """Return the listed and derived nouns that the word may end in, longest first."""
        found = []
        for _, form, known, heads, _ in possible_heads(word, self._nouns, self.first_part):
            if listed := tuple(filter(heads.__contains__, self.listed_words(form))):
                found.append(Head(form, known, listed, 0))
            for entry in self.derived(form):
                trust = head_trust(entry)
                if trust and entry.lexeme in heads and wave_of(entry.lead) < wave_of(word):
                    found.append(Head(form, known, (entry.lexeme,), trust))
        return found

    def _types_ending_in(self, form: str) -> Sequence[str]:
        """Return the longer word types that end in this form, up to a limit."""
        return self.knowledge.evidence.words_ending_in(form, _MOST_SIBLINGS)

    def _relatives(self, word: str) -> Sequence[Evidence]:
        """Return the evidence of the unlisted compounds that end in this form."""
        if len(word) < _SHORTEST_POOLED:
            return ()
        if not (found := self.knowledge.evidence.words_ending_in(word, _MOST_RELATIVES)):
            return ()
        return [
            evidence
            for longer in found
            if len(longer) > len(word) + 1
            and (evidence := self.counted(longer))
            and may_be_noun(evidence)
            and not self.listed(longer)
            and self.first_part(longer[: -len(word)])
        ]
