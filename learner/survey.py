"""Looks up what a store knows of a word: its evidence, its heads and its compounds."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, partial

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


@dataclass(frozen=True, slots=True)
class Head:
    """The last part of a compound, in the form that it has there."""

    form: str
    first_part: FirstPart
    lexemes: tuple[Lexeme, ...]
    trust: int  # 0 for a listed head


def head_trust(entry: Entry) -> int:
    """Return how far a derived entry is trusted as a compound's head, from 0 (not at all) to 3."""
    return sum(entry.confidence >= step for step in _HEAD_TRUST) * (entry.lexeme.pos == NOUN)


def may_be_noun(evidence: Evidence) -> bool:
    """Tell whether a word is capitalised, and not mostly because it starts a sentence."""
    return evidence.cf > 0 and not (2 * evidence.ssf > evidence.cf and evidence.cf < evidence.tf)


class Survey:
    """Answers questions about words from one view of a store, and caches the answers."""

    def __init__(self, knowledge: Knowledge) -> None:
        self.knowledge = knowledge
        self.listed_words = cache(knowledge.listed.with_form)
        self.listed = cache(self._listed)
        self.derived = cache(knowledge.entries.with_form)
        self.counted = cache(knowledge.evidence.get)
        self.evidence = cache(self._evidence)
        self.spelling = Spellings(self.listed_words, self.counted)
        self.modern = self.spelling.modern
        self.spellings = self.spelling.written
        self.first_part = cache(
            partial(first_part, listed=self.listed_words, is_in_text=self._is_in_text)
        )
        self._nouns = cache(self._possible_nouns)
        self.relatives = cache(self._relatives)
        self.types_ending_in = cache(self._types_ending_in)

    def focus(self, words: Sequence[str]) -> None:
        """Say which words are about to be weighed, which speeds up the search for old spellings."""
        if self.spelling.focus(words):
            self.evidence.cache_clear()

    def _listed(self, word: str) -> Sequence[Lexeme]:
        """Return the listed nouns and names; `listed_words` has the verbs and adjectives too."""
        found = self.listed_words(word)
        return found and [lexeme for lexeme in found if lexeme.pos in (NOUN, NAME)]

    def _evidence(self, word: str) -> Evidence | None:
        """Return the evidence of a capitalised word, with that of its old spellings."""
        found = self.spelling.evidence(word)
        return found if found and found.cf else None

    def _is_in_text(self, word: str) -> bool:
        """Tell whether the text has this string often enough to take it for a word."""
        evidence = self.counted(word)
        if evidence is None:
            return False
        # Almost any three letters occur as some abbreviation or name.
        return evidence.tf - evidence.cf * (len(word) <= 3) >= _WORD_IN_TEXT

    def _possible_nouns(self, form: str) -> Sequence[Lexeme]:
        """Return the listed nouns with this form, and the derived ones that are trusted."""
        listed, derived = self.listed_words(form), self.derived(form)
        if not (listed or derived):
            return ()
        return [x for x in listed if x.pos == NOUN] + [e.lexeme for e in derived if head_trust(e)]

    def heads(self, word: str) -> list[Head]:
        """Return the listed and derived nouns that the word may end in, longest first."""
        found = []
        wave = wave_of(word)
        for cut in possible_heads(word, self._nouns, self.first_part):
            if listed := tuple(x for x in self.listed_words(cut.form) if x in cut.heads):
                found.append(Head(cut.form, cut.first_part, listed, 0))
            found += [
                Head(cut.form, cut.first_part, (e.lexeme,), head_trust(e))
                for e in self.derived(cut.form)
                if head_trust(e) and wave_of(e.lead) < wave and e.lexeme in cut.heads
            ]
        return found

    def _types_ending_in(self, form: str) -> Sequence[str]:
        """Return the longer word types that end in this form, up to a limit."""
        return self.knowledge.evidence.words_ending_in(form, _MOST_SIBLINGS)

    def _relatives(self, word: str) -> Sequence[Evidence]:
        """Return the evidence of the unlisted compounds that end in this form."""
        if len(word) < _SHORTEST_POOLED:
            return ()
        return [
            evidence
            for longer in self.knowledge.evidence.words_ending_in(word, _MOST_RELATIVES)
            if len(longer) > len(word) + 1
            and (evidence := self.counted(longer))
            and may_be_noun(evidence)
            and not self.listed(longer)
            and self.first_part(longer[: -len(word)])
        ]
