"""The classes that the learner tries on a lemma, laid out for scoring as arrays."""

import re
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ...grammar.inflection import changes
from ...grammar.inflection.cells import CELLS, GENDERS, NOMINATIVE_PLURAL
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
ALL_CELLS = (1 << len(GENDERS) * len(CELLS)) - 1
_WEAK = ("n", "en", "ns", "ens")


def kind(class_name: str) -> str:
    """Name what the learner can tell apart: it lets des Tags and des Tages be one."""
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


@lru_cache(maxsize=65536)
def slots(shape: str, class_name: str) -> tuple[tuple[FormRule, int] | None, ...]:
    """Return each distinct form's change, and its cells as a bit mask over the context vector."""
    gender = noun_class(class_name).gender
    cells = changes(shape, class_name, True)
    masks: dict[FormRule, int] = {}
    # Adjectival nouns for people occur in both genders, so m7 explains die Beamte too.
    tables = [(gender, cells)] + [("f", changes(shape, "f19", True))] * (class_name == "m7")
    for table_gender, table in tables:
        for cell, options in table.items():
            for number, name in enumerate(GENDERS):
                for change in options if table_gender in (name, None) else ():
                    bit = 1 << (number * len(CELLS) + CELLS.index(cell))
                    masks[change] = masks.get(change, 0) | bit
    places = {FormRule(): BASE}
    if NOMINATIVE_PLURAL in cells:
        places.setdefault(cells[NOMINATIVE_PLURAL][-1], PLURAL)
        places.setdefault(cells[CELLS[6]][0], DATIVE_PLURAL)
    places.update(zip([c for c in masks if c not in places], OBLIQUES, strict=False))
    by_place = {place: (change, masks[change]) for change, place in places.items()}
    return tuple(by_place.get(place) for place in range(SLOTS))


@dataclass(frozen=True, slots=True, eq=False)
class Layout:
    """The classes that can turn a lemma into a given form, with all the forms they then need."""

    classes: tuple[str, ...]
    changes: tuple[FormRule, ...]
    places: NDArray[np.int32]  # class x slot: an index into `changes`, or -1
    masks: NDArray[np.int32]  # class x slot


@lru_cache(maxsize=32768)
def layout(
    ending: str, classes: tuple[str, ...], made_by: FormRule, umlauts: bool
) -> Layout | None:
    """Lay out those of `classes` that use the change `made_by`; `ending` is two letters."""
    kept = []
    for name in classes:
        row = slots(ending, name)
        used = [slot[0] for slot in row if slot]
        if made_by in used and (umlauts or not any(change.umlaut for change in used)):
            kept.append((name, row))
    if not kept:
        return None
    needed = tuple(dict.fromkeys(slot[0] for _, row in kept for slot in row if slot))
    return Layout(
        tuple(name for name, _ in kept),
        needed,
        np.array([[needed.index(s[0]) if s else -1 for s in row] for _, row in kept], np.int32),
        np.array([[s[1] if s else ALL_CELLS for s in row] for _, row in kept], np.int32),
    )


@lru_cache(maxsize=16384)
def changes_ending_in(letters: str) -> tuple[FormRule, ...]:
    """Return the changes that can have made a form whose last three letters are these."""
    return tuple(change for change in _all_changes() if letters.endswith(change.add))


@lru_cache(maxsize=1)
def _all_changes() -> tuple[FormRule, ...]:
    rows = (slots(ending, name) for name in SHAPES for ending in ("ag", "el"))
    return tuple(dict.fromkeys(slot[0] for row in rows for slot in row if slot))
