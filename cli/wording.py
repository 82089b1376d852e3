"""Lexemes and entries as people read them."""

from collections.abc import Iterable, Mapping

from ..grammar import articles, inflection
from ..grammar.cells import CASES, NUMBERS, Cell
from ..grammar.lexeme import NAME, Lexeme
from ..learner.entries import Status
from ..lexicon.lookup import Reading
from .terminal import chance, say_table

ARTICLES = {"m": "der", "f": "die", "n": "das", None: "die"}
GENDER_NAMES = {"m": "masculine", "f": "feminine", "n": "neuter", None: "plural-only"}
NUMBER_NAMES = {"sg": "singular", "pl": "plural"}
CASE_NAMES = {"nom": "nominative", "gen": "genitive", "dat": "dative", "acc": "accusative"}


def headword(lexeme: Lexeme) -> str:
    return lexeme.lemma if lexeme.pos == NAME else f"{ARTICLES[lexeme.gender]} {lexeme.lemma}"


def kind(lexeme: Lexeme) -> str:
    if lexeme.pos == NAME:
        return "name"
    return f"{GENDER_NAMES[lexeme.gender]} noun, class {class_names(lexeme)}"


def class_names(lexeme: Lexeme) -> str:
    return " and ".join(lexeme.classes)


def plural(lexeme: Lexeme) -> str:
    return "" if lexeme.pos == NAME else ", ".join(inflection.plurals(lexeme)) or "none"


def facts(reading: Reading) -> str:
    """For example "neuter noun, class n20; guess, 90.0%; compound of Werk"."""
    entry = reading.entry
    standing = entry.status.value
    if entry.status not in (Status.SEED, Status.TAUGHT, Status.REJECTED):
        standing += f", {chance(entry.confidence)}"
    return "; ".join(filter(None, (kind(entry.lexeme), standing, reading.reason)))


def cell_names(cells: Iterable[Cell]) -> str:
    """Name cells by number: "genitive singular; nominative, accusative plural"."""
    cases: dict[str, list[str]] = {}
    for cell in cells:
        cases.setdefault(NUMBER_NAMES[cell.number], []).append(CASE_NAMES[cell.case])
    return "; ".join(f"{', '.join(names)} {number}" for number, names in cases.items())


def form_counts(counts: Mapping[str, int]) -> str:
    ranked = sorted(counts.items(), key=lambda item: (-item[1], item[0]))
    return ", ".join(f"{form} ({count:,})" for form, count in ranked)


def say_paradigm(lexeme: Lexeme, *, with_articles: bool = False) -> None:
    table = articles.with_articles(lexeme) if with_articles else inflection.table(lexeme)
    rows = [
        [CASE_NAMES[case], *(", ".join(table.get(Cell(n, case), "-")) for n in NUMBERS)]
        for case in CASES
    ]
    say_table(rows, ["", *NUMBER_NAMES.values()])
