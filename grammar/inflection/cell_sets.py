"""Sets of the 24 cells that a noun phrase can be in: gender x number x case."""

from collections.abc import Iterable
from functools import cache
from itertools import product

from .cells import CASES, CELLS, GENDERS, NUMBERS, Cell

# The order of the context vector and of the trained cue table, so it must never change.
GENDERED_CELLS: tuple[tuple[str, Cell], ...] = tuple(product(GENDERS, CELLS))
_BITS = {gendered: 1 << position for position, gendered in enumerate(GENDERED_CELLS)}


class CellSet(int):
    """An immutable set of cells, with `&` for intersection and `|` for union. Empty is false.

    It is an integer with one bit for each of `GENDERED_CELLS`. Arrays and hot loops may hold
    `int(cells)`, whose operators are faster, and `CellSet(bits)` turns that back into a set.
    """

    __slots__ = ()

    @staticmethod
    def of(
        genders: Iterable[str] | None = None,
        numbers: Iterable[str] = NUMBERS,
        cases: Iterable[str] = CASES,
    ) -> "CellSet":
        """Return every combination of these genders, numbers and cases. One left out means all."""
        return CellSet.of_cells(genders, map(Cell._make, product(numbers, cases)))

    @staticmethod
    def of_cells(genders: Iterable[str] | None, cells: Iterable[Cell]) -> "CellSet":
        """Return these cells of a paradigm in each of the genders, or in all three for None."""
        pairs = product(GENDERS if genders is None else genders, cells)
        return CellSet(sum({_BITS[pair] for pair in pairs}))

    def __and__(self, other: int) -> "CellSet":
        return CellSet(int.__and__(self, other))

    def __or__(self, other: int) -> "CellSet":
        return CellSet(int.__or__(self, other))

    def __repr__(self) -> str:
        names = (f"{gender}.{cell.number}.{cell.case}" for gender, cell in self.members())
        return f"<CellSet {' '.join(names) or 'empty'}>"

    def is_within(self, other: "CellSet") -> bool:
        """Tell whether every cell of this set is in the other."""
        return self & other == self

    def flags(self) -> list[bool]:
        """Return for each of `GENDERED_CELLS` whether it is in the set."""
        bits = int(self)
        return [bool(bits & bit) for bit in _BITS.values()]

    def members(self) -> list[tuple[str, Cell]]:
        """Return each member's gender and cell, in the order of `GENDERED_CELLS`."""
        bits = int(self)
        return [gendered for gendered, bit in _BITS.items() if bits & bit]

    def in_every_case(self) -> "CellSet":
        """Return all four cases of each gender and number that the set has."""
        return _in_every_case(self)


@cache
def _in_every_case(cells: CellSet) -> CellSet:
    found = NO_CELLS
    for gender, cell in cells.members():
        found |= CellSet.of([gender], [cell.number])
    return found


NO_CELLS = CellSet()
ALL_CELLS = CellSet.of()
SINGULAR_CELLS = CellSet.of(numbers=["sg"])
PLURAL_CELLS = CellSet.of(numbers=["pl"])
# A lexeme without a gender (a name, a plural-only noun) may stand in the cells of any.
CELLS_OF_GENDER = {gender: CellSet.of(gender) for gender in (*GENDERS, None)}
