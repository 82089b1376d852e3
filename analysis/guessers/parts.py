"""The established words that an unlisted word may be made of."""

from collections.abc import Sequence
from functools import lru_cache

from ...grammar import heads
from ...grammar.heads import FirstPart
from ...grammar.lexeme import NOUN, Lexeme
from ...learner.entries import Status
from ...store import View
from ..spellings import letter_spellings

_REMEMBERED = 50_000  # pieces of each kind


class Parts:
    """Looks up pieces of words in every spelling, and remembers them: compounds share many."""

    def __init__(self, view: View) -> None:
        self._listed, self._entries, self._decisions = view.listed, view.entries, view.decisions
        self.with_form = lru_cache(_REMEMBERED)(self._with_form)
        self.nouns = lru_cache(_REMEMBERED)(self._nouns)
        self.first_part = lru_cache(_REMEMBERED)(self._first_part)
        self.head_weights: dict[object, dict[tuple[Lexeme, str], float]] = {}

    def grade(self, first: str) -> FirstPart:
        """Return how well a compound's first part is known, in its best spelling."""
        return self.first_part(first)[0]

    def _with_form(self, part: str) -> Sequence[Lexeme]:
        """Return the listed lexemes with this form, and learned ones unless a noun is listed."""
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
        found = self._with_form(part)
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
