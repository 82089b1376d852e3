"""The classes that the learner tries on a lemma, laid out for scoring as arrays."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...grammar.inflection import changes
from ...grammar.inflection.cell_sets import ALL_CELLS, NO_CELLS, CellSet
from ...grammar.inflection.cells import GENDERS, NOMINATIVE_PLURAL, Cell
from ...grammar.inflection.noun_classes import FormRule, noun_class

_NO_E = "[^e]$"
_SCHWA = "(e[lrnm]?|ein)$"
_CONSONANT = "([^aeiouy]|au|ei|eu)$"

# Each class, and how its lemmas end. Rarer classes are reached through a compound's head.
SHAPES = {
    **dict.fromkeys(("m1", "n20", "m9"), _CONSONANT),
    **dict.fromkeys(("m2", "m3", "m3a", "n20a", "n21", "n22", "n25", "f14"), _CONSONANT),
    **dict.fromkeys(("m8", "f17"), _NO_E),
    **dict.fromkeys(("m1a", "f13", "n27"), "[aiu]s$"),
    **dict.fromkeys(("m4", "n23"), _SCHWA),
    **dict.fromkeys(("m5", "f14a", "n23a"), "e[lrn]$"),
    **dict.fromkeys(("m6", "f15", "n24"), "[^s]$"),
    **dict.fromkeys(("m7", "f19", "n26", "n:adj:none", "m7a", "n30"), "e$"),
    **dict.fromkeys(("m7w", "m10", "f16"), "(e|e[lr]|ul)$"),
    **dict.fromkeys(("m11", "m:-:us/i", "n:-:us/en"), "us$"),
    **dict.fromkeys(("f15a", "n28a", "n:s:ta"), "a$"),
    **dict.fromkeys(("n28", "n29"), "um$"),
    **dict.fromkeys(("n:s:on/a", "n:s:on/en"), "[^i]on$|dion$"),
    **dict.fromkeys(("n:s:o/en", "n:s:o/i"), "o$"),
    **dict.fromkeys(("f:-:is/en", "f:-:s/den"), "[st]is$|xis$"),
    **dict.fromkeys(("m:-:-", "f:-:-", "n:-:-"), "[sx]$"),
    **dict.fromkeys(("m:es:none", "n:es:none"), "([^s]|[^uio]s|aus|eis)$"),
    **dict.fromkeys(("m:-:none", "n:-:none"), "([^ae][uio]s|[ae]s)$"),
    "f:-:none": "",
    "f12": "([^aeiouyn]|un)$",
    "f18": "in$",
    "n31": "(l|eg|ip|rb|iz)$",
    "pl": "[enasir]$",
}
SHAPE_LETTERS = 4
_PATTERNS = {name: re.compile(shape) for name, shape in SHAPES.items()}

# The places that a paradigm's distinct forms take in a row of slots.
BASE, OBLIQUES, PLURAL, DATIVE_PLURAL = 0, (1, 2, 3), 4, 5
SLOTS = 6
_WEAK = ("n", "en", "ns", "ens")


@lru_cache(maxsize=4096)
def kind(class_name: str) -> str:
    """Return a name shared by the classes that the learner does not tell apart.

    Those with des Tags and with des Tages are one kind.
    """
    declension = noun_class(class_name)
    singular = declension.singular if declension.singular in (*_WEAK, "adj") else "strong"
    return f"{declension.gender}:{singular}:{declension.plural}"


KINDS = {name: number for number, name in enumerate(dict.fromkeys(map(kind, SHAPES)))}
OTHER_KIND = len(KINDS)


@lru_cache(maxsize=4096)
def kind_number(class_name: str) -> int:
    return KINDS.get(kind(class_name), OTHER_KIND)


def gender_number(class_name: str) -> int:
    gender = noun_class(class_name).gender
    return GENDERS.index(gender) if gender else len(GENDERS)


@lru_cache(maxsize=16384)
def classes_for(shape: str) -> tuple[str, ...]:
    """Return the classes worth trying on a lemma that ends in these letters."""
    return tuple(name for name, pattern in _PATTERNS.items() if pattern.search(shape))


class FormSlot(NamedTuple):
    """One distinct form of a paradigm: the rule that makes it, and the cells that it fills."""

    rule: FormRule
    cells: CellSet


@lru_cache(maxsize=256)
def _in_gender(gender: str | None, cell: Cell) -> CellSet:
    return CellSet.of_cells(gender, [cell])


@lru_cache(maxsize=65536)
def slots(shape: str, class_name: str) -> tuple[FormSlot | None, ...]:
    """Return a class's distinct forms, each in its place, with None for an unused place."""
    gender = noun_class(class_name).gender
    cells = changes(shape, class_name, True)
    filled: dict[FormRule, CellSet] = {}
    # Adjectival nouns for people occur in both genders, so m7 explains die Beamte too.
    tables = [(gender, cells)] + [("f", changes(shape, "f19", True))] * (class_name == "m7")
    for table_gender, table in tables:
        for cell, options in table.items():
            for rule in options:
                filled[rule] = filled.get(rule, NO_CELLS) | _in_gender(table_gender, cell)
    places = {FormRule(): BASE}
    if NOMINATIVE_PLURAL in cells:
        places.setdefault(cells[NOMINATIVE_PLURAL][-1], PLURAL)
        places.setdefault(cells[Cell("pl", "dat")][0], DATIVE_PLURAL)
    places.update(zip([r for r in filled if r not in places], OBLIQUES, strict=False))
    by_place = {place: FormSlot(rule, filled[rule]) for rule, place in places.items()}
    return tuple(by_place.get(place) for place in range(SLOTS))


@dataclass(frozen=True, slots=True, eq=False)
class Layout:
    """The classes that can turn a lemma into a given form, with all the forms they then need."""

    classes: tuple[str, ...]
    changes: tuple[FormRule, ...]
    places: NDArray[np.int32]  # class x slot: an index into `changes`, or -1
    masks: NDArray[np.int32]  # class x slot: a `CellSet` as a plain integer


@lru_cache(maxsize=32768)
def layout(
    ending: str, classes: tuple[str, ...], made_by: FormRule, umlauts: bool
) -> Layout | None:
    """Lay out those of `classes` that use the rule `made_by`; `ending` is two letters."""
    kept = []
    for name in classes:
        row = slots(ending, name)
        used = [slot.rule for slot in row if slot]
        if made_by in used and (umlauts or not any(rule.umlaut for rule in used)):
            kept.append((name, row))
    if not kept:
        return None
    needed = tuple(dict.fromkeys(slot.rule for _, row in kept for slot in row if slot))
    return Layout(
        tuple(name for name, _ in kept),
        needed,
        np.array([[needed.index(s.rule) if s else -1 for s in row] for _, row in kept], np.int32),
        np.array([[int(s.cells if s else ALL_CELLS) for s in row] for _, row in kept], np.int32),
    )


@lru_cache(maxsize=16384)
def rules_ending_in(letters: str) -> tuple[FormRule, ...]:
    """Return the rules that can have made a form whose last three letters are these."""
    return tuple(rule for rule in _all_rules() if letters.endswith(rule.add))


@lru_cache(maxsize=1)
def _all_rules() -> tuple[FormRule, ...]:
    rows = (slots(ending, name) for name in SHAPES for ending in ("ag", "el"))
    return tuple(dict.fromkeys(slot.rule for row in rows for slot in row if slot))
