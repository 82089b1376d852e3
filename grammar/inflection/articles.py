"""The definite article, and a paradigm as it reads after one."""

from .. import inflection
from ..lexeme import NOUN, Lexeme
from .cells import CASES, Cell
from .noun_classes import noun_class

_SINGULAR = {
    "m": ("der", "des", "dem", "den"),
    "f": ("die", "der", "der", "die"),
    "n": ("das", "des", "dem", "das"),
}
_PLURAL = ("die", "der", "den", "die")


def definite(gender: str | None, cell: Cell) -> str:
    row = _SINGULAR[gender] if gender and cell.number == "sg" else _PLURAL
    return row[CASES.index(cell.case)]


def with_articles(lexeme: Lexeme) -> inflection.Paradigm:
    """Return each cell's forms after their article: des Tags, des Tages. Names take none."""
    if lexeme.pos != NOUN:
        return inflection.table(lexeme)
    phrases: inflection.Paradigm = {}
    for name in lexeme.classes:
        for cell, forms in inflection.paradigm(lexeme.lemma, name).items():
            if noun_class(name).adjectival:
                forms = (lexeme.lemma + _weak_ending(lexeme.gender, cell),)
            added = (f"{definite(lexeme.gender, cell)} {form}" for form in forms)
            phrases[cell] = tuple(dict.fromkeys((*phrases.get(cell, ()), *added)))
    return phrases


def _weak_ending(gender: str | None, cell: Cell) -> str:
    """Return an adjectival noun's ending after the definite article: der Beamte, die Beamten."""
    plain = ("nom",) if gender == "m" else ("nom", "acc")
    return "" if cell.number == "sg" and cell.case in plain else "n"
