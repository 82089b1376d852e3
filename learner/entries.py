"""The lexicon's entries, and what people decided about them."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from ..grammar.lexeme import Lexeme


class Status(StrEnum):
    """Where an entry comes from, and how far it is trusted."""

    SEED = "seed"
    CANDIDATE = "candidate"
    LEARNED = "learned"
    TAUGHT = "taught"
    REJECTED = "rejected"
    GUESS = "guess"


ESTABLISHED = (Status.SEED, Status.LEARNED, Status.TAUGHT)


class Entry(NamedTuple):
    """A lexeme in the lexicon, with its status and the forms that the text has of it."""

    lexeme: Lexeme
    status: Status
    confidence: float
    observed: Mapping[str, int] = {}  # spelled as in the text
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
    """The confidence and the occurrences that a candidate needs to be learned."""

    min_confidence: float = 0.96
    min_occurrences: int = 3

    def promote(self, confidence: float, occurrences: int) -> bool:
        """Tell whether a candidate with this confidence and count is learned."""
        return confidence >= self.min_confidence and occurrences >= self.min_occurrences

    @property
    def least_to_lead(self) -> int:
        """Return how often one form must occur before its family is weighed: half the minimum."""
        return (self.min_occurrences + 1) // 2
