"""The cells of a noun's paradigm."""

from typing import NamedTuple

GENDERS = ("m", "f", "n")
NUMBERS = ("sg", "pl")
CASES = ("nom", "gen", "dat", "acc")


class Cell(NamedTuple):
    number: str
    case: str


CELLS = tuple(Cell(number, case) for number in NUMBERS for case in CASES)
NOMINATIVE_PLURAL = Cell("pl", "nom")
