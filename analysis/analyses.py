"""What the analyser is asked, and what it answers with."""

from enum import Enum, StrEnum, auto
from typing import NamedTuple

from ..grammar.lexeme import Lexeme

SURE = 0.5  # the confidence from which a candidate or a guess is more than a possibility


class Origin(StrEnum):
    """The evidence that a reading rests on."""

    CLOSED = "closed class"
    TAUGHT = "taught"
    SEED = "seed"
    LEARNED = "learned"
    CANDIDATE = "candidate"
    REJECTED = "rejected"
    CONVERTED = "converted"  # an adjective, infinitive or number as a noun
    HEAD = "head"  # a compound's head, or a prefix verb's base
    SUFFIX = "suffix"
    ENDING = "ending"
    USAGE = "usage"  # the word as it is written, since the text does not inflect it


ESTABLISHED_ORIGINS = frozenset({Origin.CLOSED, Origin.TAUGHT, Origin.SEED, Origin.LEARNED})


class Capitals(Enum):
    """What a word's letter case says about its part of speech."""

    TELLING = auto()
    UNRELIABLE = auto()  # at a sentence's start, in a headline, in a query


class Expect(Enum):
    """What the context says that a word is."""

    NOUN = auto()
    VERB = auto()
    ADJECTIVE = auto()


class Question(NamedTuple):
    """What the caller knows of a word, and how much it needs to be told."""

    capitals: Capitals = Capitals.TELLING
    expect: Expect | None = None
    by_ending: bool = True  # whether the slowest and weakest guesses are wanted
    lemma_only: bool = False  # guesses that cannot change the first lemma may be left out


class Analysis(NamedTuple):
    """One lexeme that a word may be a form of.

    Its cells are worked out on demand, by `noun_numbers` and `tags_of`.
    """

    lexeme: Lexeme
    form: str  # the word in lower case as the lexeme spells it: häuser for Haeuser
    origin: Origin
    confidence: float = 1.0  # that the lexeme exists as it is stated
    reason: str = ""  # for a guess
    spelling: float = 1.0  # how usual it is to type the form so; 1 if it is typed as it is
    score: float = 1.0  # its share among the word's readings


def is_established(analysis: Analysis) -> bool:
    """Tell whether a reading is of a closed class, or of a seed, taught or learned entry."""
    return analysis.origin in ESTABLISHED_ORIGINS
