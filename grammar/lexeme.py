"""A word as a dictionary lists it."""

from enum import StrEnum
from typing import NamedTuple, Protocol

from .records import new_record

NOUN = "NOUN"
NAME = "PROPN"
VERB = "VERB"
ADJECTIVE = "ADJ"
ADVERB = "ADV"
CLOSED_CLASS = "closed"  # articles, pronouns and particles: a table lists them, and no store
_GENDERS = {gender: gender for gender in "mfn"}
_NOMINAL = frozenset({NOUN, NAME})


class PluralUse(StrEnum):
    """Whether people use a noun in the plural."""

    YES = "yes"
    NO = "no"
    OPEN = "open"  # nothing shows either


class LexemeKey(NamedTuple):
    """What tells one lexeme from another. Lexemes are listed in the order of their keys."""

    lemma: str
    pos: str
    gender: str  # empty if it has none


class Lexeme(NamedTuple):
    """A lemma of one gender. It has several classes if it has several plurals (Worte, Wörter)."""

    lemma: str
    pos: str
    classes: tuple[str, ...]
    frequency: int = 0  # bit length of its count in a reference corpus; 0 if unknown
    # Nothing shows whether the noun is used in the plural. Its classes then have the plural that
    # it would take, or none if that form is unknown.
    plural_open: bool = False

    @property
    def gender(self) -> str | None:
        """A noun's gender, which starts its class's name. None for plural-only nouns and others."""
        return _GENDERS.get(self.classes[0][0]) if self.pos == NOUN else None

    @property
    def key(self) -> LexemeKey:
        lemma, pos, classes, _, _ = self
        gender = _GENDERS.get(classes[0][0], "") if pos == NOUN else ""
        return new_record(LexemeKey, (lemma, pos, gender))


class _OfWordClass(Protocol):
    @property
    def pos(self) -> str: ...


def is_nominal(lexeme: _OfWordClass) -> bool:
    """Tell whether it is a noun or a name, the words that are capitalised inside a sentence."""
    return lexeme.pos in _NOMINAL


def is_closed(lexeme: Lexeme) -> bool:
    """Tell whether it belongs to a closed class, such as the articles."""
    return lexeme.classes == (CLOSED_CLASS,)
