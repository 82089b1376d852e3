"""The full-form table: one row for each form of each cell."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from ..inflection import describe, table
from ..inflection.cells import Cell
from ..inflection.features import GENDER_FEATURES as GENDER_FEATURES
from ..inflection.features import NUMBER_FEATURES as NUMBER_FEATURES
from ..inflection.features import features as features
from ..lexeme import Lexeme
from .sheets import tidied

HEADER = ("form", "lemma", "upos", "feats")

_GENDERS = {feature.lower(): gender for gender, feature in GENDER_FEATURES.items()}
_NUMBERS = {feature.lower(): number for number, feature in NUMBER_FEATURES.items()}


class Row(NamedTuple):
    form: str
    lemma: str
    upos: str
    feats: str


class TableError(ValueError):
    """A table that cannot be read; the message names the line."""


@lru_cache(maxsize=1024)
def parse_features(feats: str) -> tuple[tuple[str | None, ...], Cell]:
    """Return the genders and the cell. Without a case or number it is the lemma's own cell."""
    pairs = feats.lower().replace(" ", "").split("|")
    values = dict(pair.split("=", 1) for pair in pairs if "=" in pair)
    genders = tuple(_GENDERS.get(name) for name in values.get("gender", "").split(","))
    return genders, Cell(_NUMBERS.get(values.get("number", ""), "sg"), values.get("case", "nom"))


def rows(lexeme: Lexeme) -> Iterator[Row]:
    """Yield a lexeme's rows, each once even if an adjective's strong and weak forms are alike."""
    found = dict.fromkeys(
        (form, describe(lexeme, cell)[1])
        for cell, options in table(lexeme).items()
        for form in options
    )
    return (Row(form, lexeme.lemma, lexeme.pos, feats) for form, feats in found)


def read_rows(lines: Iterable[str]) -> Iterator[Row]:
    """Read a table with its header, also as a spreadsheet saves it."""
    return plain_rows(tidied(lines, [HEADER]))


def plain_rows(lines: Iterable[str]) -> Iterator[Row]:
    """Read the rows from tab-separated lines with a header, as `tidied` yields them."""
    numbered = ((number, line) for number, line in enumerate(lines, 1) if line)
    if next(numbered, None) is None:
        raise TableError(f"line 1: expected the header {', '.join(HEADER)}")
    for number, line in numbered:
        fields = line.rstrip("\r\n").split("\t")
        if len(fields) != len(HEADER):
            raise TableError(f"line {number}: expected 4 tab-separated fields, found {len(fields)}")
        yield Row(*map(str.strip, fields))
