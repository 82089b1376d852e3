"""Lexemes, entries and numbers as people read them."""

from collections.abc import Iterable, Mapping

from ...analysis.readings import Reading
from ...grammar import inflection
from ...grammar.inflection.cells import SUPERLATIVE, AdjectiveCell, AnyCell, Cell
from ...grammar.inflection.plural_use import plural_use
from ...grammar.lexeme import ADVERB, NAME, NOUN, Lexeme, PluralUse, is_closed
from ...learner.entries import Status
from .paradigms import principal_parts

ARTICLES = {"m": "der", "f": "die", "n": "das", None: "die"}
GENDER_NAMES = {"m": "masculine", "f": "feminine", "n": "neuter", None: "plural-only"}
NUMBER_NAMES = {"sg": "singular", "pl": "plural"}
CASE_NAMES = {"nom": "nominative", "gen": "genitive", "dat": "dative", "acc": "accusative"}
DEGREE_NAMES = {"pos": "positive", "cmp": "comparative", "sup": "superlative"}
TENSE_NAMES = {"pres": "present", "past": "past", "fut": "future"}
FINITE_NAMES = {
    ("ind", "pres"): "present",
    ("ind", "past"): "past",
    ("sub", "pres"): "subjunctive I",
    ("sub", "past"): "subjunctive II",
}
_PERSONS = {"1": "1st", "2": "2nd", "3": "3rd"}
_PARTS_OF_SPEECH = {
    "ADJ": "adjective",
    "ADP": "adposition",
    "ADV": "adverb",
    "CCONJ": "coordinating conjunction",
    "DET": "determiner",
    "INTJ": "interjection",
    "NUM": "numeral",
    "PART": "particle",
    "PRON": "pronoun",
    "PROPN": "name",
    "SCONJ": "subordinating conjunction",
    "VERB": "verb",
}


def headword(lexeme: Lexeme) -> str:
    return f"{ARTICLES[lexeme.gender]} {lexeme.lemma}" if lexeme.pos == NOUN else lexeme.lemma


def kind(lexeme: Lexeme) -> str:
    if lexeme.pos == NOUN:
        return f"{GENDER_NAMES[lexeme.gender]} noun, class {class_names(lexeme)}"
    name = _PARTS_OF_SPEECH.get(lexeme.pos, lexeme.pos)
    has_one_class = lexeme.pos in (NAME, ADVERB) or is_closed(lexeme)
    return name if has_one_class else f"{name}, class {class_names(lexeme)}"


def class_names(lexeme: Lexeme) -> str:
    return " and ".join(lexeme.classes)


def plural(lexeme: Lexeme) -> str:
    """Return a noun's plurals: "Häuser", "none", "open", or "open (Grundrenten)"."""
    forms, use = ", ".join(inflection.plurals(lexeme)), plural_use(lexeme)
    if use is PluralUse.OPEN:
        return f"open ({forms})" if forms else "open"
    return "none" if use is PluralUse.NO else forms


def number_name(lexeme: Lexeme, number: str) -> str:
    """Return the heading of a column in a noun's paradigm. It marks an open plural."""
    is_open = number == "pl" and plural_use(lexeme) is PluralUse.OPEN
    return NUMBER_NAMES[number] + " (open)" * is_open


def key_forms(lexeme: Lexeme) -> str:
    """Return what a dictionary prints after the lemma: Häuser; älter, am ältesten."""
    if lexeme.pos == NOUN:
        return plural(lexeme)
    parts = principal_parts(lexeme).items()
    return ", ".join("am " * (cell == SUPERLATIVE) + "/".join(forms) for cell, forms in parts)


def citation(lexeme: Lexeme) -> str:
    """Return the headword with its key forms: "das Haus, plural Häuser"."""
    forms = key_forms(lexeme)
    if lexeme.pos != NOUN:
        return f"{lexeme.lemma} ({forms})" if forms else lexeme.lemma
    if lexeme.gender is None:
        return headword(lexeme)
    has_none = plural_use(lexeme) is PluralUse.NO
    return f"{headword(lexeme)}, {'no plural' if has_none else f'plural {forms}'}"


def facts(reading: Reading) -> str:
    """Describe a reading in a line: "neuter noun, class n20; guess, 90.0%; compound of Werk"."""
    entry = reading.entry
    standing = entry.status.value
    if entry.status not in (Status.SEED, Status.TAUGHT, Status.REJECTED):
        standing += f", {chance(entry.confidence)}"
    return "; ".join(filter(None, (kind(entry.lexeme), standing, reading.reason)))


def cell_names(cells: Iterable[AnyCell]) -> str:
    """Name cells in groups: "genitive singular; nominative, accusative plural"."""
    groups: dict[str, list[str]] = {}
    for member, group in dict.fromkeys(map(_cell_name, cells)):
        groups.setdefault(group, []).append(member)
    return "; ".join(f"{', '.join(names)} {group}".strip() for group, names in groups.items())


def _cell_name(cell: AnyCell) -> tuple[str, str]:
    if isinstance(cell, Cell):
        return CASE_NAMES[cell.case], NUMBER_NAMES[cell.number]
    if isinstance(cell, AdjectiveCell):  # schönen stands in 26 cells; --json has them
        name = (
            f"{TENSE_NAMES[cell.participle]} participle"
            if cell.participle
            else DEGREE_NAMES[cell.degree]
        )
        return "declined" if cell.case else "undeclined", name
    if cell.mood == "imp":
        return NUMBER_NAMES[cell.number], "imperative"
    if cell.form == "fin":
        return f"{_PERSONS[cell.person]} {NUMBER_NAMES[cell.number]}", FINITE_NAMES[
            cell.mood, cell.tense
        ]
    if cell.form == "part":
        return "", f"{TENSE_NAMES[cell.tense]} participle"
    return "", "infinitive" + " with zu" * (cell.form == "zu")


def form_counts(counts: Mapping[str, int]) -> str:
    ranked = sorted(counts.items(), key=lambda item: (-item[1], item[0]))
    return ", ".join(f"{form} ({count:,})" for form, count in ranked)


def chance(probability: float) -> str:
    """Format a probability as a percentage, at most 99.9%, since an estimate is never certain."""
    return f"{min(probability, 0.999):.1%}"


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"
