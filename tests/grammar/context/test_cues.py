import hashlib

import pytest

from wortwerk.grammar.context.cues import CUES, NOTHING, START, context_vector
from wortwerk.grammar.context.phrases import cue_numbers
from wortwerk.grammar.inflection.cell_sets import ALL_CELLS
from wortwerk.grammar.inflection.cells import Cell
from wortwerk.grammar.text.tokens import tokenize


def cell(gender, number, case):
    return gender, Cell(number, case)


def last_cue(text):
    return CUES[cue_numbers(tokenize(text))[-1]]


@pytest.mark.parametrize(
    ("phrase", "cells"),
    [
        ("mit einem sehr alten Wagen", "m.sg.dat n.sg.dat"),
        ("zur Schule", "f.sg.dat"),
        ("ins neue Haus", "n.sg.acc"),
        ("ein alter Mann", "m.sg.nom"),
        ("eine alte, politisch wichtige Frage", "f.sg.nom f.sg.acc"),
        ("des Deutschen Bundestages", "m.sg.gen n.sg.gen"),
        ("des „Spiegels", "m.sg.gen n.sg.gen"),
        ("für den 3. Platz", "m.sg.acc"),
        ("bei der Ein- und Ausfuhr", "f.sg.dat"),
        ("mit den beiden Kindern", "m.pl.dat f.pl.dat n.pl.dat"),
        ("für 12 Tage", "m.pl.acc f.pl.acc n.pl.acc"),
        ("für unsere neuen Gäste", "m.pl.acc f.pl.acc n.pl.acc"),
        ("frisches Brot", "n.sg.nom n.sg.acc"),
    ],
)
def test_a_phrase_allows_its_cells(phrase, cells):
    assert set(last_cue(phrase).cells.members()) == {
        cell(*name.split(".")) for name in cells.split()
    }


@pytest.mark.parametrize(
    ("text", "label"),
    [
        ("– Häuser", "sentence start"),
        ("Er sagt: Häuser", "sentence start"),
        ("Er sagt „Häuser", "sentence start"),
        ("Es spricht Erika Muster", "after a capitalised word"),
        ("Es spricht Dr. Muster", "after a title or initial"),
        ("Es spricht J. Muster", "after a title or initial"),
        ("weil 1990 Wahlen", "after a year"),
        ("Haus und Hof", "after und, oder or a comma"),
        ("Leute, die Geld", "after a comma + die"),
        ("Wir brauchen Geld", "nothing"),
        ("weil das nicht Aufgabe", "nothing"),
    ],
)
def test_situations_allow_every_cell(text, label):
    cue = last_cue(text)
    assert (cue.label, cue.cells, cue.has_determiner) == (label, ALL_CELLS, False)


def test_the_context_vector_spreads_only_telling_cues():
    vector = context_vector({CUES.index(last_cue("im Haus")): 4, START: 9, NOTHING: 9})
    filled = {member: value for member, value in vector.items() if value}
    assert filled == {cell("m", "sg", "dat"): 2, cell("n", "sg", "dat"): 2}


def test_the_stored_numbering_never_changes():
    fields = [f"{c.situation.name} {c.preposition} {c.determiner} {c.ending}" for c in CUES]
    assert hashlib.sha256("\n".join(fields).encode()).hexdigest()[:12] == "11b92de3b9fa"
