"""The compact seed table: lemma, part of speech, classes and a coarse frequency."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from .lexeme import Lexeme

BUNDLED = Path(__file__).parent / "data" / "seed.tsv.xz"
HEADER = "lemma\tupos\tclasses\tfrequency"


def to_lines(lexemes: Iterable[Lexeme]) -> Iterator[str]:
    yield HEADER + "\n"
    for lexeme in lexemes:
        yield f"{lexeme.lemma}\t{lexeme.pos}\t{' '.join(lexeme.classes)}\t{lexeme.frequency}\n"


def from_lines(lines: Iterable[str]) -> Iterator[Lexeme]:
    """Read a table that `to_lines` wrote; lines that start with # are its notice."""
    for line in lines:
        if not line.startswith(("#", HEADER)):
            lemma, pos, classes, frequency = line.split("\t")
            yield Lexeme(lemma, pos, tuple(classes.split()), int(frequency))
