import random

import pytest

from wortwerk.grammar.inflection.cell_sets import (
    ALL_CELLS,
    GENDERED_CELLS,
    NO_CELLS,
    PLURAL_CELLS,
    CellSet,
)
from wortwerk.grammar.inflection.cells import Cell


def test_the_order_of_the_trained_tables_never_changes():
    assert (ALL_CELLS, PLURAL_CELLS, NO_CELLS) == (0xFFFFFF, 0xF0F0F0, 0)
    assert CellSet.of(genders=["n"], numbers=["sg"], cases=["nom", "dat", "acc"]) == 0x0D0000


def test_a_noun_without_a_gender_stands_in_all_three():
    cells = CellSet.of_cells(None, [Cell("pl", "dat")] * 2)
    assert repr(cells) == "<CellSet m.pl.dat f.pl.dat n.pl.dat>"


def test_an_unknown_case_is_refused():
    with pytest.raises(KeyError):
        CellSet.of(cases=["vocative"])


def test_it_behaves_like_a_set_of_its_members():
    rng = random.Random(0)
    for _ in range(100):
        a, b = (CellSet(rng.getrandbits(24) & rng.getrandbits(24)) for _ in range(2))
        first, second = set(a.members()), set(b.members())
        assert set((a & b).members()) == first & second
        assert set((a | b).members()) == first | second
        assert a.is_within(a | b)
        assert a.is_within(b) == (first <= second)
        assert a.flags() == [member in first for member in GENDERED_CELLS]
        rows = {(gender, cell.number) for gender, cell in first}
        widened = [(gender, c) for gender, c in GENDERED_CELLS if (gender, c.number) in rows]
        assert a.in_every_case().members() == widened
