"""The interfaces through which the learner reads a store. Every `word` is in lower case."""

from collections.abc import Callable, Sequence
from typing import Protocol

from ..grammar.lexeme import Lexeme
from .entries import Decision, Entry
from .evidence import Evidence


class KnownEvidence(Protocol):
    def get(self, word: str) -> Evidence | None: ...

    def words_ending_in(self, word: str, limit: int) -> Sequence[str]:
        """Return longer word types that end in `word`, the first `limit` in the store's order."""


class KnownLexemes(Protocol):
    def with_form(self, word: str) -> Sequence[Lexeme]:
        """Return the taught lexemes that have this form, and the seed's that nobody overruled."""


class KnownEntries(Protocol):
    def with_form(self, word: str) -> Sequence[Entry]:
        """Return the learned entries and candidates that have this form, observed or not."""


class KnownForms(Protocol):
    @property
    def may_have(self) -> Callable[[str], int]:
        """A quick test that every form of a listed word or an entry passes, and few others."""


class KnownDecisions(Protocol):
    @property
    def exist(self) -> bool: ...

    def on(self, lemma: str) -> Sequence[Decision]:
        """Return what a person said of a lemma, in any letter case."""


class KnownEndings(Protocol):
    def index(self) -> bytes:
        """Return what `learner.ending_index.build` made of the seed."""


class Knowledge(Protocol):
    """The tables that the learner reads, as they are at one moment."""

    @property
    def evidence(self) -> KnownEvidence: ...

    @property
    def listed(self) -> KnownLexemes: ...

    @property
    def entries(self) -> KnownEntries: ...

    @property
    def sieve(self) -> KnownForms: ...

    @property
    def decisions(self) -> KnownDecisions: ...

    @property
    def endings(self) -> KnownEndings: ...
