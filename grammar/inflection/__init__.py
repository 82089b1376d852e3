"""Inflection classes, and the way from a lemma and its class to every form and back."""

from .paradigms import (
    SHAPE_LETTERS,
    Paradigm,
    ShapeError,
    changes,
    describe,
    fits,
    forms,
    generates,
    lemmas,
    named_changes,
    paradigm,
    plurals,
    readings,
    table,
    tags,
)

__all__ = [
    "SHAPE_LETTERS",
    "Paradigm",
    "ShapeError",
    "changes",
    "describe",
    "fits",
    "forms",
    "generates",
    "lemmas",
    "named_changes",
    "paradigm",
    "plurals",
    "readings",
    "table",
    "tags",
]
