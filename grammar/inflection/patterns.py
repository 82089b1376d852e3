"""What verbs and adjectives share: a root that stays, and a pattern of tails to put on it."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from .cells import AdjectiveCell, VerbCell

RARE = "?"  # marks a tail that is understood but not generated
ADVERB_TAG = "ADV"


class ShapeError(ValueError):
    """A lemma that a class cannot inflect, such as Tisch with an umlaut."""


class Slot(NamedTuple):
    """One form of a pattern: its cell, and what stands around the root."""

    cell: VerbCell | AdjectiveCell
    infix: str  # between the particle and the root: ge, zu or nothing
    tail: str
    rare: bool


def slots(cell: VerbCell | AdjectiveCell, tails: Iterable[str], infix: str = "") -> Iterator[Slot]:
    for tail in tails:
        yield Slot(cell, infix, tail.replace(RARE, ""), RARE in tail)


def stts(cell: VerbCell | AdjectiveCell, family: str = "VV") -> str:
    """Return a cell's STTS tag; a verb's family is VV, VA or VM, and an adverb's its tag."""
    if family == ADVERB_TAG:
        return family
    if isinstance(cell, AdjectiveCell):
        return "ADJA" if cell.case else "ADJD"
    if cell.form == "part":
        return family + "PP" if cell.tense == "past" else "ADJD"
    if cell.form == "fin":
        return family + ("IMP" if cell.mood == "imp" else "FIN")
    return "VVIZU" if cell.form == "zu" else family + "INF"


class Pattern:
    """A paradigm without its root. Thousands of words share one, and so share its caches."""

    def __init__(self, entries: Iterable[Slot], family: str = "VV") -> None:
        self.slots = tuple(entries)
        self.family = family

    @cached_property
    def tails(self) -> dict[str, dict[str, frozenset[str]]]:
        """For each infix the distinct tails, with their STTS tags."""
        found: dict[str, dict[str, set[str]]] = {}
        for cell, infix, tail, _ in self.slots:
            found.setdefault(infix, {}).setdefault(tail, set()).add(stts(cell, self.family))
        return {
            infix: {tail: frozenset(tags) for tail, tags in tails.items()}
            for infix, tails in found.items()
        }


class Inflected(NamedTuple):
    """A lemma in one class: anfangen is an, f, and the pattern of -angen, -ängt, -ing."""

    particle: str
    root: str
    pattern: Pattern

    def forms(self) -> list[str]:
        found = []
        for infix, tails in self.pattern.tails.items():
            head = self.particle + infix + self.root
            found += [head + tail for tail in tails]
        return found

    def cells(self, rare: bool) -> Iterator[tuple[VerbCell | AdjectiveCell, str]]:
        particle, root, pattern = self
        for cell, infix, tail, is_rare in pattern.slots:
            if rare or not is_rare:
                yield cell, particle + infix + root + tail

    def tags(self, form: str) -> frozenset[str]:
        found: frozenset[str] = frozenset()
        for infix, tails in self.pattern.tails.items():
            head = (self.particle + infix + self.root).lower()
            if form.startswith(head) and (tags := tails.get(form[len(head) :])):
                found = found | tags if found else tags
        return found
