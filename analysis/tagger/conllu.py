"""CoNLL-U: reading sentences, and writing them back with their annotation."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from . import Tagged

COLUMNS = 10
ID_COLUMN, FORM_COLUMN = 0, 1
_ANNOTATION = slice(2, 6)  # the columns LEMMA, UPOS, XPOS and FEATS
_ID = re.compile(r"([0-9]{1,9})(?:([-.])([0-9]{1,9}))?")
_START = re.compile(r"\s*(?:#[^\n]*\n\s*)*1(?:-[0-9]+)?(?:\t[^\t\n]*){9}")


@dataclass
class ConlluSentence:
    comments: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)
    problem: str = ""  # names the first broken line; such a sentence is passed on unchanged

    @cached_property
    def words(self) -> list[list[str]]:
        """The rows to annotate: no ranges of contractions, and no empty nodes."""
        return [] if self.problem else [row for row in self.rows if row[ID_COLUMN].isdigit()]

    @classmethod
    def of_tokens(
        cls, text: str, tokens: Sequence[str], spaced: Sequence[bool]
    ) -> "ConlluSentence":
        rows = [
            [
                str(number),
                token,
                "_",
                "_",
                "_",
                "_",
                "_",
                "_",
                "_",
                "_" if space else "SpaceAfter=No",
            ]
            for number, (token, space) in enumerate(zip(tokens, spaced, strict=True), 1)
        ]
        sentence = cls([f"# text = {text}"], rows)
        sentence.words = rows
        return sentence

    def annotate(self, tokens: Sequence["Tagged"]) -> None:
        for row, token in zip(self.words, tokens, strict=True):
            row[_ANNOTATION] = token.lemma, token.upos, token.xpos, token.feats

    def lines(self) -> list[str]:
        return [*self.comments, *map("\t".join, self.rows), ""]


def looks_like_conllu(start: str) -> bool:
    return _START.match(start) is not None


def read_sentences(lines: Iterable[str]) -> Iterator[ConlluSentence]:
    sentence = ConlluSentence()
    for number, line in enumerate(lines, 1):
        if not line.strip():
            if sentence.rows:
                yield sentence
                sentence = ConlluSentence()
        elif line.startswith("#"):
            sentence.comments.append(line)
        else:
            row = line.split("\t")
            if (
                len(row) < 2
                or not _ID.fullmatch(row[ID_COLUMN])
                or not row[FORM_COLUMN]
                or len(row) > COLUMNS
            ):
                cause = "expected a number, a word and eight more fields, separated by tabs"
                sentence.problem = sentence.problem or f"line {number}: {cause}"
            else:
                row += "_" * (COLUMNS - len(row))
            sentence.rows.append(row)
    if sentence.rows or sentence.comments:
        yield sentence


def sentence_record(sentence: ConlluSentence) -> dict[str, object]:
    tokens = [
        {
            "text": text,
            "lemma": lemma,
            "upos": None if upos == "_" else upos,
            "xpos": None if xpos == "_" else xpos,
            "feats": dict(pair.split("=") for pair in feats.split("|") if "=" in pair),
        }
        for _, text, lemma, upos, xpos, feats, *_ in sentence.words
    ]
    return {"tokens": tokens}
