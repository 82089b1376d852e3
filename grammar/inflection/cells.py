"""The cells of a paradigm."""

from typing import NamedTuple

GENDERS = ("m", "f", "n")
NUMBERS = ("sg", "pl")
CASES = ("nom", "gen", "dat", "acc")


class Cell(NamedTuple):
    number: str
    case: str


CELLS = tuple(Cell(number, case) for number in NUMBERS for case in CASES)
NOMINATIVE_PLURAL = Cell("pl", "nom")


class VerbCell(NamedTuple):
    """A finite form, an infinitive, or a participle without an ending."""

    form: str  # fin, inf, zu or part
    mood: str = ""  # ind, sub or imp
    tense: str = ""  # pres or past
    number: str = ""
    person: str = ""


class AdjectiveCell(NamedTuple):
    """A form of an adjective, or a participle used as one. Without a case it has no ending."""

    degree: str = "pos"  # pos, cmp or sup
    declension: str = ""  # strong, weak or mixed
    gender: str = ""  # empty in the plural
    number: str = ""
    case: str = ""
    participle: str = ""  # pres, past, or fut for anzuwendende


AnyCell = Cell | VerbCell | AdjectiveCell

INFINITIVE = VerbCell("inf")
ZU_INFINITIVE = VerbCell("zu")
PRESENT_PARTICIPLE = VerbCell("part", tense="pres")
PAST_PARTICIPLE = VerbCell("part", tense="past")
THIRD_PRESENT = VerbCell("fin", "ind", "pres", "sg", "3")
THIRD_PAST = VerbCell("fin", "ind", "past", "sg", "3")
THIRD_PAST_SUBJUNCTIVE = VerbCell("fin", "sub", "past", "sg", "3")
POSITIVE = AdjectiveCell("pos")
COMPARATIVE = AdjectiveCell("cmp")
SUPERLATIVE = AdjectiveCell("sup")  # the form after am
