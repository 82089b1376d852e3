"""CoNLL-U: reading sentences, and writing them back with their annotation."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile
from typing import TYPE_CHECKING

from ...grammar.text.running_text import Sentence

if TYPE_CHECKING:
    from . import Tagged

_COLUMNS = 10
_ID = re.compile(r"([0-9]{1,9})(?:([-.])([0-9]{1,9}))?")
_START = re.compile(r"\s*(?:#[^\r\n]*[\r\n]\s*+)*1(?:-[0-9]+)?(?:\t[^\t\r\n]*){9}")
_SENT_ID = re.compile(r"#\s*sent_id\s*=")
_OPEN_ID = "# sent_id = "
_OPEN_ID_LINE = re.compile(f"^{_OPEN_ID}$", re.MULTILINE)


@dataclass(slots=True)
class Row:
    """The ten columns of a line, and what only JSON tells of its token."""

    id: str
    form: str
    lemma: str = "_"
    upos: str = "_"
    xpos: str = "_"
    feats: str = "_"
    head: str = "_"
    deprel: str = "_"
    deps: str = "_"
    misc: str = "_"
    start: int | None = field(default=None, kw_only=True)  # in running text as it was passed in
    end: int | None = field(default=None, kw_only=True)
    completed: str | None = field(default=None, kw_only=True)

    def __str__(self) -> str:
        return (
            f"{self.id}\t{self.form}\t{self.lemma}\t{self.upos}\t{self.xpos}\t{self.feats}\t"
            f"{self.head}\t{self.deprel}\t{self.deps}\t{self.misc}"
        )


@dataclass
class ConlluSentence:
    comments: list[str] = field(default_factory=list)
    rows: list[Row | str] = field(default_factory=list)  # a broken line is kept as it is
    problem: str = ""  # names the first broken line; such a sentence is passed on unchanged

    @cached_property
    def words(self) -> list[Row]:
        """The rows to annotate: no ranges of contractions, and no empty nodes."""
        rows = () if self.problem else self.rows
        return [row for row in rows if isinstance(row, Row) and row.id.isdigit()]

    @classmethod
    def of_text(cls, sentence: Sentence) -> "ConlluSentence":
        """Return a sentence of running text as rows without annotation."""
        tokens = zip(sentence.tokens, sentence.spaced, sentence.starts, sentence.ends, strict=True)
        rows = [
            Row(str(number), token, misc="_" if spaced else "SpaceAfter=No", start=start, end=end)
            for number, (token, spaced, start, end) in enumerate(tokens, 1)
        ]
        made = cls([f"# text = {sentence.text}"], [*rows])
        made.words = rows
        return made

    def annotate(self, tokens: Sequence["Tagged"]) -> None:
        for row, token in zip(self.words, tokens, strict=True):
            _, row.lemma, row.upos, row.xpos, row.feats, row.completed = token

    def lines(self) -> list[str]:
        return [*self.comments, *map(str, self.rows), ""]


def with_open_id(sentence: ConlluSentence) -> str:
    """Return a sentence as text. Unless it has a `sent_id`, it gets one for `numbered` to fill."""
    lines, comments = sentence.lines(), sentence.comments
    if sentence.words and not any(map(_SENT_ID.match, comments)):
        before_text = takewhile(lambda comment: not comment.startswith("# text"), comments)
        lines.insert(len(list(before_text)), _OPEN_ID)
    return "\n".join(lines)


def numbered(sentence: str, number: int) -> str:
    return _OPEN_ID_LINE.sub(f"{_OPEN_ID}{number}", sentence, count=1)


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
        elif row := _row(line):
            sentence.rows.append(row)
        else:
            cause = "expected a number, a word and eight more fields, separated by tabs"
            sentence.problem = sentence.problem or f"line {number}: {cause}"
            sentence.rows.append(line)
    if sentence.rows or sentence.comments:
        yield sentence


def _row(line: str) -> Row | None:
    """Return a line's columns, or None if it is broken. The last eight may be missing."""
    columns = line.split("\t")
    if not 2 <= len(columns) <= _COLUMNS:
        return None
    row = Row(*columns)
    return row if row.form and _ID.fullmatch(row.id) else None


def sentence_record(sentence: ConlluSentence) -> dict[str, object]:
    tokens = [
        {
            "text": row.form,
            "lemma": row.lemma,
            "upos": None if row.upos == "_" else row.upos,
            "xpos": None if row.xpos == "_" else row.xpos,
            "feats": dict(pair.split("=") for pair in row.feats.split("|") if "=" in pair),
            "start": row.start,
            "end": row.end,
            "completed": row.completed,
        }
        for row in sentence.words
    ]
    return {"tokens": tokens}
