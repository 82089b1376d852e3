"""Cells as Universal Dependencies features."""

from functools import cache

from .cells import AdjectiveCell, Cell, VerbCell

GENDER_FEATURES = {"m": "Masc", "f": "Fem", "n": "Neut"}
NUMBER_FEATURES = {"sg": "Sing", "pl": "Plur"}


def features(gender: str | None, cell: Cell) -> str:
    """Return the features of a noun's cell: Case=Dat|Gender=Neut|Number=Plur."""
    gendered = f"|Gender={GENDER_FEATURES[gender]}" if gender else ""
    return f"Case={cell.case.capitalize()}{gendered}|Number={NUMBER_FEATURES[cell.number]}"


@cache
def cell_features(cell: VerbCell | AdjectiveCell) -> str:
    """Return the features of a verb's or an adjective's cell. Strong and weak ones are alike."""
    if isinstance(cell, VerbCell):
        values = {
            "Mood": cell.mood,
            "Number": NUMBER_FEATURES.get(cell.number, ""),
            "Person": cell.person,
            "Tense": cell.tense,
            "VerbForm": "inf" if cell.form == "zu" else cell.form,
        }
    else:
        values = {
            "Case": cell.case,
            "Degree": cell.degree,
            "Gender": GENDER_FEATURES.get(cell.gender, ""),
            "Number": NUMBER_FEATURES.get(cell.number, ""),
            "Tense": cell.participle,
            "VerbForm": cell.participle and "part",
        }
    return "|".join(f"{name}={value.capitalize()}" for name, value in values.items() if value)
