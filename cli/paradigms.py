"""Paradigms as tables."""

from ..grammar.inflection import Paradigm, articles
from ..grammar.inflection.adjectives import DECLENSIONS
from ..grammar.inflection.auxiliaries import auxiliaries
from ..grammar.inflection.cells import (
    CASES,
    GENDERS,
    NUMBERS,
    POSITIVE,
    AdjectiveCell,
    Cell,
    VerbCell,
)
from ..grammar.lexeme import ADJECTIVE, ADVERB, VERB, Lexeme
from ..lexicon.output import wording
from ..lexicon.output.paradigms import printed_table
from .terminal import say, say_table

_SUBJECTS = {"sg": ("ich", "du", "er/sie/es"), "pl": ("wir", "ihr", "sie")}


def say_paradigm(lexeme: Lexeme, *, in_full: bool = False) -> None:
    """Print a paradigm. `in_full` adds a noun's articles and an adjective's endings."""
    if lexeme.pos == VERB:
        _say_conjugation(printed_table(lexeme), auxiliaries(lexeme))
    elif lexeme.pos == ADJECTIVE:
        _say_degrees(printed_table(lexeme), in_full)
    elif lexeme.pos != ADVERB:  # its one form is its lemma
        table = articles.with_articles(lexeme) if in_full else printed_table(lexeme)
        rows = [
            [wording.CASE_NAMES[case], *(_forms(table, Cell(n, case)) for n in NUMBERS)]
            for case in CASES
        ]
        say_table(rows, ["", *(wording.number_name(lexeme, number) for number in NUMBERS)])


def _forms(table: Paradigm, cell: object) -> str:
    return ", ".join(table.get(cell, "-"))


def _say_conjugation(table: Paradigm, auxiliary: tuple[str, ...]) -> None:
    tenses = wording.FINITE_NAMES
    rows = [
        [subject, *(_forms(table, VerbCell("fin", *t, number, str(person))) for t in tenses)]
        for number, subjects in _SUBJECTS.items()
        for person, subject in enumerate(subjects, 1)
    ]
    say_table(rows, ["", *tenses.values()])
    say()
    others = [cell for cell in table if cell.mood not in ("ind", "sub")]
    others.sort(key=lambda cell: cell.mood)
    rows = [[wording.cell_names([cell]), _forms(table, cell)] for cell in others]
    say_table(rows + [["auxiliary", ", ".join(auxiliary)]] * bool(auxiliary))


def _say_degrees(table: Paradigm, in_full: bool) -> None:
    bare = {name: AdjectiveCell(degree) for degree, name in wording.DEGREE_NAMES.items()}
    say_table(
        [name, "am " * (cell.degree == "sup") + _forms(table, cell)]
        for name, cell in bare.items()
        if cell in table or cell == POSITIVE
    )
    for degree, name in wording.DEGREE_NAMES.items() if in_full else ():
        if AdjectiveCell(degree, "strong", "m", "sg", "nom") in table:
            say()
            _say_declensions(table, degree, name)


def _say_declensions(table: Paradigm, degree: str, title: str) -> None:
    columns = [*((gender, "sg") for gender in GENDERS), ("", "pl")]
    rows = [
        [
            f"{declension} {wording.CASE_NAMES[case]}",
            *(_forms(table, AdjectiveCell(degree, declension, *each, case)) for each in columns),
        ]
        for declension in DECLENSIONS
        for case in CASES
    ]
    say_table(rows, [title, *(wording.GENDER_NAMES[gender] for gender in GENDERS), "plural"])
