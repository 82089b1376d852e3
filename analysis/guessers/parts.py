"""The established words that an unlisted word may be made of."""

from collections.abc import Sequence

from ...grammar import heads
from ...grammar.heads import FirstPart
from ...grammar.lexeme import NOUN, Lexeme
from ...learner.entries import Status
from ...store import View
from ..spellings import letter_spellings


class Parts:
    """Looks up the pieces of one word, in every spelling that the word may have."""

    def __init__(self, view: View, key: str) -> None:
        self._view = view
        self._respelled = bool(letter_spellings(key))
        self._found: dict[str, Sequence[Lexeme]] = {}

    def with_form(self, part: str) -> Sequence[Lexeme]:
        """Return the listed lexemes with this form, else the learned ones."""
        found = self._found.get(part)
        if found is None:
            found = self._view.listed.with_form(part)
            if not any(lexeme.pos == NOUN for lexeme in found):
                found = (*found, *self._learned(part))
            self._found[part] = found
        return found

    def spellings(self, part: str) -> Sequence[str]:
        """Return a piece as it is typed, and then what else it may stand for."""
        return (part, *letter_spellings(part)) if self._respelled else (part,)

    def nouns(self, part: str) -> list[Lexeme]:
        """Return the nouns with this form in any spelling: -strasse is Straße as well as Strass."""
        return [x for form in self.spellings(part) for x in self.with_form(form) if x.pos == NOUN]

    def grade(self, first: str) -> FirstPart:
        """Return how well a compound's first part is known, in its best spelling."""
        return max(heads.first_part(form, self.with_form) for form in self.spellings(first))

    def first_part(self, first: str) -> str:
        """Return a compound's first part in its best known spelling: fuss is fuß."""
        spellings = self.spellings(first)
        if len(spellings) == 1:
            return first
        return max(spellings, key=lambda form: heads.first_part(form, self.with_form))

    def _learned(self, part: str) -> list[Lexeme]:
        view = self._view
        return [
            entry.lexeme
            for entry in view.entries.with_form(part)
            if entry.status is Status.LEARNED and not view.decisions.against(entry.lexeme)
        ]
