"""The compact seed table: lemma, part of speech, classes and a coarse frequency."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import Path

from ..inflection import adjectives, fits, verbs
from ..inflection.noun_classes import NAME_CLASS, noun_class
from ..lexeme import ADJECTIVE, ADVERB, NAME, NOUN, VERB, Lexeme
from .fullforms import TableError

BUNDLED = Path(__file__).parent / "data" / "seed.tsv.xz"
BUNDLED_VERBS_AND_ADJECTIVES = BUNDLED.with_name("verbs-adjectives.tsv.xz")
_CLASS_MARKS = {VERB: verbs.CLASS_MARK, ADJECTIVE: adjectives.CLASS_MARK}
HEADER = "lemma\tupos\tclasses\tfrequency"
_HIGHEST_FREQUENCY = 64  # it is the bit length of a count


def to_lines(lexemes: Iterable[Lexeme]) -> Iterator[str]:
    yield HEADER + "\n"
    for lexeme in lexemes:
        yield f"{lexeme.lemma}\t{lexeme.pos}\t{' '.join(lexeme.classes)}\t{lexeme.frequency}\n"


def from_lines(lines: Iterable[str]) -> Iterator[Lexeme]:
    """Read a table that `to_lines` wrote; lines that start with # are its notice."""
    for _, line in _records(lines):
        yield _lexeme(line)


def checked_lines(lines: Iterable[str]) -> Iterator[Lexeme]:
    """Read a user's seed table. Raise TableError for a line that is malformed or uninflectable."""
    for number, line in _records(lines):
        try:
            lexeme = _lexeme(line)
            _check(lexeme)
        except ValueError as error:
            raise TableError(f"line {number}: {error}") from error
        yield lexeme


def _records(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(lines, 1):
        if line.strip() and not line.startswith(("#", HEADER)):
            yield number, line


def _lexeme(line: str) -> Lexeme:
    fields = line.split("\t")
    if len(fields) != 4:
        raise ValueError(f"expected 4 tab-separated fields, found {len(fields)}")
    lemma, pos, classes, frequency = fields
    return Lexeme(lemma, pos, _classes(classes), _frequency(frequency))


@lru_cache(maxsize=4096)
def _classes(field: str) -> tuple[str, ...]:
    return tuple(field.split())


@lru_cache(maxsize=256)
def _frequency(field: str) -> int:
    if not field.strip().isdecimal() or int(field) > _HIGHEST_FREQUENCY:
        raise ValueError(f"the frequency must be a whole number from 0 to {_HIGHEST_FREQUENCY}")
    return int(field)


def _check(lexeme: Lexeme) -> None:
    if not lexeme.lemma or not lexeme.classes:
        raise ValueError("the lemma or its class is missing")
    if lexeme.pos == NAME and lexeme.classes == (NAME_CLASS,):
        return
    if lexeme.pos == ADVERB or adjectives.ADVERB_CLASS in lexeme.classes:
        if (lexeme.pos, lexeme.classes) != (ADVERB, (adjectives.ADVERB_CLASS,)):
            raise ValueError(f"{ADVERB} and the class {adjectives.ADVERB_CLASS} go together")
    elif mark := _CLASS_MARKS.get(lexeme.pos):
        if not all(name.startswith(mark) for name in lexeme.classes):
            raise ValueError(f"the classes of {lexeme.pos} start with {mark}")
    elif lexeme.pos != NOUN:
        raise ValueError(
            f"expected {NOUN}, {VERB}, {ADJECTIVE}, {ADVERB}, or {NAME} with the class {NAME_CLASS}"
        )
    elif len({noun_class(name).gender for name in lexeme.classes}) > 1:
        raise ValueError("each gender needs a line of its own")
    for name in lexeme.classes:
        if not fits(lexeme.lemma, name):
            raise ValueError(f"class {name} cannot inflect {lexeme.lemma}")
