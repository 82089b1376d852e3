"""Cues: what the words before a capitalised word say about its gender, number and case.

A cue's index in `CUES` is stored with the evidence, so the order must never change.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cache, cached_property

from ..inflection.cell_sets import (
    ALL_CELLS,
    CELLS_OF_GENDER,
    GENDERED_CELLS,
    NO_CELLS,
    PLURAL_CELLS,
    CellSet,
)
from ..inflection.cells import CASES, CELLS, GENDERS, Cell

ENDINGS = ("e", "en", "er", "es", "em")


class Preposition(StrEnum):
    """A preposition, by the cases it governs."""

    GENITIVE = "gen/dat"  # wegen des Wetters, wegen Umbauten
    DATIVE = "dat"
    ACCUSATIVE = "acc"
    TWO_WAY = "dat/acc"


class Determiner(StrEnum):
    """A determiner's type, named after one member: diesem counts as dem, unsere as keine."""

    DER = "der"
    DIE = "die"
    DAS = "das"
    DEM = "dem"
    DEN = "den"
    DES = "des"
    DIESES = "dieses"  # stands in the cells of both das and des
    EIN = "ein"
    EINE = "eine"
    EINER = "einer"
    EINEM = "einem"
    EINEN = "einen"
    EINES = "eines"
    KEIN = "kein"
    KEINE = "keine"
    KEINER = "keiner"
    KEINEM = "keinem"
    KEINEN = "keinen"
    KEINES = "keines"
    ALLE = "alle"
    ALLER = "aller"
    ALLEN = "allen"
    NUMBER = "zwei"


class Situation(StrEnum):
    """Where a word stands, if no phrase says more."""

    NOTHING = "nothing"
    START = "sentence start"  # also after a colon or an opening quotation mark
    CAPITAL = "after a capitalised word"
    TITLE = "after a title or initial"
    YEAR = "after a year"
    LIST = "after und, oder or a comma"
    AMOUNT = "after viel, etwas or mehr"
    PLACE = "after in, nach, aus, von or bei"
    RELATIVE = "after a comma"  # here der, die or das may be a relative pronoun
    DETACHED = "in a longer phrase"  # the article may be far away: die in Bonn lebende X
    PHRASE = "in a phrase"


# Rows: masculine, feminine, neuter, plural. Columns: nominative, genitive, dative, accusative.
_DEFINITE = "der des dem den / die der der die / das des dem das / die der den die"
_DIESES = "- dieses - - / - - - - / dieses dieses - dieses / - - - -"
_EIN = "ein eines einem einen / eine einer einer eine / ein eines einem ein / - - - -"
_KEIN = """kein keines keinem keinen / keine keiner keiner keine / kein keines keinem kein /
           keine keiner keinen keine"""
_ALLE = "- - - - / - - - - / - - - - / alle aller allen alle"
_NUMBER = "- - - - / - - - - / - - - - / zwei zwei zwei zwei"
_STRONG = "er en em en / e er er e / es en em es / e er en e"
_WEAK = "e en en en / e en en e / e en en e / en en en en"
_MIXED = "er en en en / e en en e / es en en es / en en en en"

# Each table of determiners, with the adjective declensions that may follow it.
_DECLENSIONS = (
    (_DEFINITE, (_WEAK,)),
    (_DIESES, (_WEAK,)),
    (_EIN, (_MIXED,)),
    (_KEIN, (_MIXED,)),
    (_ALLE, (_WEAK, _STRONG)),  # alle guten, viele gute
    (_NUMBER, (_WEAK, _STRONG)),  # die zwei guten, zwei gute
)
RELATIVE_PRONOUNS = tuple(map(Determiner, ("der", "die", "das", "dem", "den")))


@cache
def _cells_of(form: str, *tables: str) -> CellSet:
    """Return the cells in which any of the tables has this determiner or ending."""
    found = NO_CELLS
    for table in tables:
        *singulars, plural = (row.split() for row in table.split("/"))
        for gender, singular in zip(GENDERS, singulars, strict=True):
            row = zip(CELLS, singular + plural, strict=True)
            found |= CellSet.of_cells(gender, [cell for cell, entry in row if entry == form])
    return found


@cache
def _governed(preposition: Preposition) -> CellSet:
    return CellSet.of(cases=[case for case in CASES if case in preposition])


@cache
def _declension_of(determiner: Determiner) -> tuple[CellSet, tuple[str, ...]]:
    """Return a determiner's cells, and the tables of the adjective endings that may follow it."""
    return next(
        (cells, endings)
        for table, endings in _DECLENSIONS
        if (cells := _cells_of(determiner, table))
    )


@dataclass(frozen=True)
class Cue:
    """What stands before a capitalised word: a phrase's first words, or another situation."""

    situation: Situation = Situation.PHRASE
    preposition: Preposition | None = None
    determiner: Determiner | None = None
    ending: str | None = None  # of the adjective

    @cached_property
    def cells(self) -> CellSet:
        """The cells that grammar allows: "mit der" leaves only the feminine dative singular."""
        if self.situation is Situation.RELATIVE:
            return ALL_CELLS
        cells = _governed(self.preposition) if self.preposition else ALL_CELLS
        declensions: tuple[str, ...] = (_STRONG,)
        if self.situation is Situation.DETACHED:
            declensions = (_STRONG, _WEAK)
        if self.determiner:
            determined, declensions = _declension_of(self.determiner)
            cells &= determined
        if self.ending:
            cells &= _cells_of(self.ending, *declensions)
        return cells

    @property
    def has_determiner(self) -> bool:
        """Whether the cue has a determiner that is not likely to be a relative pronoun."""
        return self.determiner is not None and self.situation is not Situation.RELATIVE

    @property
    def label(self) -> str:
        parts = (
            self.situation is not Situation.PHRASE and self.situation,
            self.preposition and f"preposition ({self.preposition})",
            self.determiner,
            self.ending and f"adjective in -{self.ending}",
        )
        return " + ".join(part for part in parts if part)


def _inventory() -> Iterator[Cue]:
    s = Situation
    yield from map(Cue, (s.NOTHING, s.START, s.CAPITAL, s.TITLE, s.YEAR, s.LIST, s.AMOUNT))
    yield from (Cue(s.PLACE, case) for case in (Preposition.DATIVE, Preposition.TWO_WAY))
    yield from (Cue(s.DETACHED, ending=ending) for ending in ("e", "en"))
    for pronoun in RELATIVE_PRONOUNS:
        yield from (Cue(s.RELATIVE, case, pronoun) for case in (None, *Preposition))
    for case in (None, *Preposition):
        for determiner in (None, *Determiner):
            for ending in (None, *ENDINGS):
                cue = Cue(s.PHRASE, case, determiner, ending)
                if (case or determiner or ending) and cue.cells:
                    yield cue


CUES: tuple[Cue, ...] = tuple(_inventory())
CUE_NUMBERS: Mapping[Cue, int] = {cue: number for number, cue in enumerate(CUES)}
DETERMINED = frozenset(number for number, cue in enumerate(CUES) if cue.has_determiner)
NOTHING = CUE_NUMBERS[Cue(Situation.NOTHING)]
START = CUE_NUMBERS[Cue(Situation.START)]


@cache
def plural_cues(gender: str | None) -> frozenset[int]:
    """Return the cues after which a noun of this gender can only be a plural: die, for a neuter."""
    allowed = (cue.cells & CELLS_OF_GENDER[gender] for cue in CUES)
    return frozenset(
        n for n, cells in enumerate(allowed) if cells and cells.is_within(PLURAL_CELLS)
    )


def context_vector(counts: Mapping[int, int]) -> dict[tuple[str, Cell], float]:
    """Return the weight that these counts of cues give to each gender and cell.

    A cue's count is spread evenly over the cells that it allows, unless it allows them all.
    """
    vector = dict.fromkeys(GENDERED_CELLS, 0.0)
    for number, count in sorted(counts.items()):
        cells = CUES[number].cells
        if cells != ALL_CELLS:
            allowed = cells.members()
            for member in allowed:
                vector[member] += count / len(allowed)
    return vector
