"""The established words that an unlisted word may be made of."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from ...grammar import heads
from ...grammar.heads import Cut, FirstPart
from ...grammar.lexeme import NOUN, Lexeme
from ...learner.entries import Status
from ...store import View
from ..spellings import letter_spellings

_REMEMBERED = 100_000  # pieces of each kind

_Found = TypeVar("_Found")


class _Memory(dict[str, _Found]):
    """What a function has found for each piece. It is far quicker to make than an lru_cache."""

    def __init__(self, find: Callable[[str], _Found], earlier: dict[str, _Found]) -> None:
        self._find = find
        self._earlier = earlier  # what other views of the store's state have found

    def __missing__(self, piece: str) -> _Found:
        if len(self) > _REMEMBERED:
            self.clear()
            self._earlier = {}
        if piece not in self._earlier:
            self._earlier[piece] = self._find(piece)
        found = self[piece] = self._earlier[piece]
        return found


class Parts:
    """Looks up pieces of words in every spelling, and remembers them: compounds share many."""

    def __init__(self, view: View) -> None:
        self._listed, self._entries, self._decisions = view.listed, view.entries, view.decisions
        self._has_form = view.search.has_form
        self.with_form = _Memory(self._with_form, view.memory("pieces")).__getitem__
        self.nouns = _Memory(self._nouns, view.memory("heads")).__getitem__
        grades: dict[str, tuple[FirstPart, str]] = view.memory("first pieces")
        self.first_part = _Memory(self._first_part, grades).__getitem__
        self.ending_rules = _Memory(view.endings.rules, view.memory("endings")).__getitem__
        self.noun_cut = _Memory(self._noun_cut, {}).__getitem__

    def grade(self, first: str) -> FirstPart:
        """Return how well a compound's first part is known, in its best spelling."""
        return self.first_part(first)[0]

    def _noun_cut(self, word: str) -> Cut[Lexeme] | None:
        """Return the cut before the noun that likeliest ends a word."""
        return heads.likeliest_head(word, self.nouns, self.grade)

    def _with_form(self, part: str) -> Sequence[Lexeme]:
        """Return the listed lexemes with this form, and learned ones unless a noun is listed."""
        if not self._has_form(part):
            return ()
        found = self._listed.with_form(part)
        for lexeme in found:
            if lexeme.pos == NOUN:
                return found
        if not (entries := self._entries.with_form(part)):
            return found
        learned = (entry.lexeme for entry in entries if entry.status is Status.LEARNED)
        return (*found, *(x for x in learned if not self._decisions.against(x)))

    def _nouns(self, part: str) -> Sequence[Lexeme]:
        """Return the nouns with this form in any spelling: -strasse is Straße as well as Strass."""
        found = self.with_form(part) if self._has_form(part) else ()
        for form in letter_spellings(part):
            found = (*found, *self._with_form(form))
        return [lexeme for lexeme in found if lexeme.pos == NOUN] if found else ()

    def _first_part(self, first: str) -> tuple[FirstPart, str]:
        """Return a first part's best grade, and the spelling that has it: fuss is fuß."""
        best = heads.first_part(first, self.with_form), first
        for form in letter_spellings(first):
            if (grade := heads.first_part(form, self.with_form)) > best[0]:
                best = grade, form
        return best
