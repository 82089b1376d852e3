"""Decides which spellings in a text stand for one word of today."""

import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from ..grammar import compounds
from ..grammar.lexeme import NOUN, Lexeme, is_nominal
from ..grammar.spelling import modern_spellings
from .evidence import Evidence

_TELLING_HEAD = 4
_TRIPLE = re.compile(r"([flmnprt])\1\1")
_RESPELLED = re.compile(r"ß|ss|([flmnprt])\1\1")
# A third consonant is only restored between two long parts: Immigrant is not Imme + Migrant.
MAY_BE_OLD = re.compile(r"ß|ss|...([flmnprt])\1[aeiouäöü]...")
_FALSE_TRIPLE = re.compile(r"^.{0,2}([flmnprt])\1\1|([flmnprt])\2\2.{0,3}$")


class _Fit(NamedTuple):
    """How well listed nouns account for a spelling. The better fit compares as greater."""

    is_whole: bool  # they make up the whole word
    head_length: int  # of the listed noun that it ends in, with ß as two letters


_NO_FIT = _Fit(is_whole=False, head_length=0)


class Spellings:
    """Relates old and Swiss spellings to today's."""

    def __init__(
        self, listed: Callable[[str], Sequence[Lexeme]], counted: Callable[[str], Evidence | None]
    ) -> None:
        self._listed = listed
        self._counted = counted
        self.modern = cache(self._modern)

    def written(self, word: str) -> list[str]:
        """Return the word, and the old spellings that the text has for it."""
        if not _RESPELLED.search(word):
            return [word]
        others = modern_spellings(word)  # ß and ss change both ways
        if _TRIPLE.search(word):
            others.append(_TRIPLE.sub(r"\1\1", word))
        return [word] + [old for old in others if self._counted(old) and self.modern(old) == word]

    def evidence(self, word: str) -> Evidence | None:
        """Return a word's evidence, with that of its old spellings."""
        if not _RESPELLED.search(word):
            return self._counted(word)
        total = Evidence()
        for evidence in filter(None, map(self._counted, self.written(word))):
            total.add(evidence)
        return total if total.tf else None

    def _modern(self, word: str) -> str:
        """Return a word's modern spelling if the seed accounts for more of that, else the word."""
        if not MAY_BE_OLD.search(word) or any(map(is_nominal, self._listed(word))):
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
        return any(lexeme.pos == NOUN for lexeme in self._listed(word))
