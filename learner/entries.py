"""The lexicon's entries, and what the learner may ask of a store."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Protocol

from ..grammar.lexeme import Lexeme
from .evidence import Evidence


class Status(StrEnum):
    SEED = "seed"
    CANDIDATE = "candidate"
    LEARNED = "learned"
    TAUGHT = "taught"
    REJECTED = "rejected"
    GUESS = "guess"


@dataclass(frozen=True, slots=True)
class Entry:
    lexeme: Lexeme
    status: Status
    confidence: float
    observed: Mapping[str, int] = field(default_factory=dict)  # spelled as in the text
    lead: str = ""  # the word type whose evidence decided a learned entry or a candidate


@dataclass(frozen=True, slots=True)
class Decision:
    """What a person said of a lexeme."""

    lexeme: Lexeme
    status: Status  # taught or rejected
    sole: bool = False  # the lemma has no other gender

    @property
    def entry(self) -> Entry:
        return Entry(self.lexeme, self.status, float(self.status is Status.TAUGHT))

    def overrules(self, other: Lexeme) -> bool:
        """Tell whether this takes the place of a lexeme of the seed."""
        if other.lemma != self.lexeme.lemma:
            return False
        if self.status is Status.REJECTED:
            return True
        return other.key == self.lexeme.key or (self.sole and other.pos == self.lexeme.pos)


@dataclass(frozen=True, slots=True)
class Thresholds:
    """When a cluster is promoted."""

    min_confidence: float = 0.96
    min_occurrences: int = 3

    def promote(self, confidence: float, occurrences: int) -> bool:
        return confidence >= self.min_confidence and occurrences >= self.min_occurrences

    @property
    def least_to_lead(self) -> int:
        """A form must have half of the occurrences needed before its family is weighed."""
        return (self.min_occurrences + 1) // 2


class Knowledge(Protocol):
    """A consistent view of a store. Every `word` is a word type, so in lower case."""

    @property
    def has_decisions(self) -> bool: ...

    def evidence(self, word: str) -> Evidence | None: ...

    def words_ending_in(self, word: str, limit: int) -> Sequence[str]:
        """Longer word types that end in `word`, the first `limit` in the store's order."""

    def listed(self, word: str) -> Sequence[Lexeme]:
        """The taught lexemes that have this form, and the seed's that no person overruled."""

    def decisions_on(self, lemma: str) -> Sequence[Decision]:
        """What a person said of a lemma, in any letter case."""

    def derived(self, word: str) -> Sequence[Entry]:
        """The learned entries and candidates that have this form, observed or not."""

    def ending_index(self) -> bytes:
        """What `learner.ending_index.build` made of the seed."""
