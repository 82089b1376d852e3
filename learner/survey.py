"""Looks up what a store knows of a word: its evidence, its heads and its compounds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import NamedTuple

from ..grammar import compounds
from ..grammar.heads import FirstPart as FirstPart
from ..grammar.heads import first_part, possible_heads
from ..grammar.lexeme import NAME, NOUN, Lexeme
from ..grammar.spelling import modern_spellings
from .entries import Entry
from .evidence import Evidence
from .knowledge import Knowledge
from .waves import wave_of

_WORD_IN_TEXT = 5  # occurrences that make a string a word; fewer would admit typing errors
_TELLING_HEAD = 4
_MOST_RELATIVES = 32  # more compounds of one form add time, not knowledge
_SHORTEST_POOLED = 4  # shorter strings end too many unrelated words
# The confidences at which a derived head gains trust. Its compounds are weighed again only when
# its confidence crosses one of them.
_HEAD_TRUST = (0.6, 0.9, 0.98)
_TRIPLE = re.compile(r"([flmnprt])\1\1")
_RESPELLED = re.compile(r"ß|ss|([flmnprt])\1\1")
# A third consonant is only restored between two long parts: Immigrant is not Imme + Migrant.
MAY_BE_OLD = re.compile(r"ß|ss|...([flmnprt])\1[aeiouäöü]...")
_FALSE_TRIPLE = re.compile(r"^.{0,2}([flmnprt])\1\1|([flmnprt])\2\2.{0,3}$")


@dataclass(frozen=True, slots=True)
class Head:
    """The last part of a compound, in the form that it has there."""

    form: str
    first_part: FirstPart
    lexemes: tuple[Lexeme, ...]
    trust: int  # 0 for a listed head


class _Fit(NamedTuple):
    """How well listed nouns account for a spelling. The better fit compares as greater."""

    is_whole: bool  # they make up the whole word
    head_length: int  # of the listed noun that it ends in, with ß as two letters


_NO_FIT = _Fit(is_whole=False, head_length=0)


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
        self.modern = cache(self._modern)
        self.first_part = cache(
            partial(first_part, listed=self.listed_words, is_in_text=self._is_in_text)
        )
        self._nouns = cache(self._possible_nouns)
        self.relatives = cache(self._relatives)

    def _listed(self, word: str) -> Sequence[Lexeme]:
        """Return the listed nouns and names; `listed_words` has the verbs and adjectives too."""
        found = self.listed_words(word)
        return found and [lexeme for lexeme in found if lexeme.pos in (NOUN, NAME)]

    def _evidence(self, word: str) -> Evidence | None:
        """Return the evidence of a capitalised word, with that of its old spellings."""
        if not _RESPELLED.search(word):
            own = self.counted(word)
            return own if own and own.cf else None
        total = Evidence()
        for evidence in map(self.counted, self.spellings(word)):
            if evidence:
                total.add(evidence)
        return total if total.cf else None

    def spellings(self, word: str) -> list[str]:
        """Return the word, and the old spellings that the text has for it."""
        if not _RESPELLED.search(word):
            return [word]
        others = modern_spellings(word)  # ß and ss change both ways
        if _TRIPLE.search(word):
            others.append(_TRIPLE.sub(r"\1\1", word))
        return [word] + [old for old in others if self.counted(old) and self.modern(old) == word]

    def _modern(self, word: str) -> str:
        """Return a word's modern spelling if the seed accounts for more of that, else the word.

        Flußufer becomes Flussufer, and Dorfstrasse becomes Dorfstraße.
        """
        if not MAY_BE_OLD.search(word) or self.listed(word):
            return word
        others = [new for new in modern_spellings(word) if not _FALSE_TRIPLE.search(new)]
        fit, best = max(((self._fit(new), new) for new in others), default=(_NO_FIT, ""))
        return best if fit > self._fit(word) else word

    def _fit(self, word: str) -> _Fit:
        """Return how well listed nouns account for the word."""
        for cut in (0, *range(compounds.SHORTEST_PART, len(word) - _TELLING_HEAD + 1)):
            if self._is_listed_noun(head := word[cut:]):
                whole = not cut or compounds.is_simple_part(word[:cut], self._is_listed_noun)
                if whole or len(head) > _TELLING_HEAD:
                    return _Fit(whole, len(head) + head.count("ß"))
        return _NO_FIT

    def _is_listed_noun(self, word: str) -> bool:
        listed = self.listed(word)
        return bool(listed) and any(lexeme.pos == NOUN for lexeme in listed)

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
