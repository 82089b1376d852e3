"""The established words that an unlisted word may be made of."""

from collections.abc import Sequence
from typing import Any

from ...grammar import heads
from ...grammar.heads import LISTED, Cut, FirstPart
from ...grammar.lexeme import NOUN, Lexeme
from ...learner.entries import Status
from ...store import View
from ..spellings import letter_spellings, may_exchange_letters

_REMEMBERED = 100_000  # pieces of each kind


class Parts:
    """Looks up pieces of words in every spelling, and remembers them: compounds share many."""

    def __init__(self, view: View) -> None:
        self._listed, self._entries, self._decisions = view.listed, view.entries, view.decisions
        self._may_have = view.sieve.may_have
        self._lexemes: dict[str, Sequence[Lexeme]] = view.memory("pieces")
        self._nouns: dict[str, Sequence[Lexeme]] = view.memory("nouns among pieces")
        self._first_parts: dict[str, tuple[FirstPart, str]] = view.memory("first pieces")
        self.weighed_heads: dict[tuple[str, int], Any] = view.memory("weighed heads")
        self._last_cut: tuple[str, Cut[Lexeme] | None] = "", None
        self.ending_rules = view.endings.rules

    def with_form(self, part: str) -> Sequence[Lexeme]:
        """Return the listed lexemes with this form, and learned ones unless a noun is listed."""
        if (found := self._lexemes.get(part)) is None:
            return self._established(part) if self._may_have(part) else ()
        return found

    def first_part(self, first: str) -> tuple[FirstPart, str]:
        """Return a first part's best grade, and the spelling that has it: fuss is fuß."""
        if (best := self._first_parts.get(first)) is None:
            best = heads.first_part(first, self.with_form), first
            for form in letter_spellings(first) if best[0] < LISTED else ():
                if (grade := heads.first_part(form, self.with_form)) > best[0]:
                    best = grade, form
            if len(self._first_parts) > _REMEMBERED:
                self._first_parts.clear()
            self._first_parts[first] = best
        return best

    def noun_cut(self, word: str) -> Cut[Lexeme] | None:
        """Return the cut before the noun that likeliest ends a word."""
        last, cut = self._last_cut
        if word != last:
            nouns = self._nouns_in_any_spelling if may_exchange_letters(word) else self._nouns_with
            cut = heads.likeliest_head(word, nouns, self._grade)
            self._last_cut = word, cut
        return cut

    def _grade(self, first: str) -> FirstPart:
        return (self._first_parts.get(first) or self.first_part(first))[0]

    def _established(self, part: str) -> Sequence[Lexeme]:
        found = self._listed.with_form(part)
        for lexeme in found:
            if lexeme.pos == NOUN:
                break
        else:
            for lexeme, status, _ in self._entries.verdicts(part):
                if status is Status.LEARNED and not self._decisions.against(lexeme):
                    found = (*found, lexeme)
        if len(self._lexemes) > _REMEMBERED:
            self._lexemes.clear()
            self._nouns.clear()
        self._lexemes[part] = found
        return found

    def _nouns_with(self, part: str) -> Sequence[Lexeme]:
        """Return the nouns with this form. Most ends of a word are no form, and never recur."""
        if not self._may_have(part):
            return ()
        if (found := self._nouns.get(part)) is None:
            lexemes = self._lexemes.get(part) or self._established(part)
            found = self._nouns[part] = [lexeme for lexeme in lexemes if lexeme.pos == NOUN]
        return found

    def _nouns_in_any_spelling(self, part: str) -> Sequence[Lexeme]:
        """Return the nouns with this form in any spelling: -strasse is Straße as well as Strass."""
        found = self._nouns_with(part)
        for form in letter_spellings(part):
            found = (*found, *self._nouns_with(form))
        return found
