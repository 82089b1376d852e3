"""Paradigms as a grammar prints them, whatever the part of speech."""

from typing import Any

from ...grammar import inflection
from ...grammar.inflection import verbs
from ...grammar.inflection.cells import (
    COMPARATIVE,
    PAST_PARTICIPLE,
    SUPERLATIVE,
    THIRD_PAST,
    THIRD_PRESENT,
    AdjectiveCell,
    AnyCell,
    VerbCell,
)
from ...grammar.lexeme import ADJECTIVE, VERB, Lexeme, is_closed

_KEY_CELLS: dict[str, tuple[VerbCell | AdjectiveCell, ...]] = {
    VERB: (THIRD_PRESENT, THIRD_PAST, PAST_PARTICIPLE),
    ADJECTIVE: (COMPARATIVE, SUPERLATIVE),
}


def printed_table(lexeme: Lexeme) -> inflection.Paradigm:
    """Return a paradigm as a grammar prints it; it is empty for a closed-class word.

    A verb stands as in a main clause (fängt an), and its participles without endings.
    """
    if is_closed(lexeme):
        return {}
    return verbs.main_clause_table(lexeme) if lexeme.pos == VERB else inflection.table(lexeme)


def principal_parts(lexeme: Lexeme) -> dict[VerbCell | AdjectiveCell, tuple[str, ...]]:
    """Return the forms that tell a verb's or an adjective's class: geht, ging, gegangen."""
    table = printed_table(lexeme)
    return {cell: table[cell] for cell in _KEY_CELLS.get(lexeme.pos, ()) if cell in table}


def nested(table: inflection.Paradigm) -> dict[str, Any]:
    """Return the forms as JSON has them, with one level for each feature of their cells."""
    record: dict[str, Any] = {}
    for cell, forms in table.items():
        *path, last = _path(cell)
        level = record
        for step in path:
            level = level.setdefault(step, {})
        level[last] = list(forms)
    return record


def _path(cell: AnyCell) -> list[str]:
    if isinstance(cell, AdjectiveCell):
        steps = cell.degree, cell.declension or "bare", cell.gender or cell.number, cell.case
        return list(filter(None, steps))
    return [step for step in cell if step and step != "fin"]
