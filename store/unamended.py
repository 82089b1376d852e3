"""A store as the learner reads it, but with the seed as it came."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..grammar.lexeme import Lexeme
from .views import View


@dataclass(frozen=True, slots=True)
class UnamendedWords:
    view: View

    def with_form(self, word: str) -> Sequence[Lexeme]:
        return self.view.seed.unamended(word, self.view.listed.with_form(word))


class Unamended:
    """What the seed is judged in, so that no amendment feeds on itself, or hides a fault."""

    def __init__(self, view: View) -> None:
        self.listed = UnamendedWords(view)
        self.evidence, self.entries = view.evidence, view.entries
        self.decisions, self.endings, self.sieve = view.decisions, view.endings, view.sieve
