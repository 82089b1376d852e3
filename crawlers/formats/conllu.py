"""The running text of a treebank in CoNLL-U, without its annotation."""

import re
from collections.abc import Iterator
from itertools import islice

from ..document import Document, Unreadable
from .content import Content

MOST_SENTENCE_CHARACTERS = 1_000_000
_SENTENCES_A_BLOCK = 50

_TEXT = re.compile(r"#\s*text\s*=(.*)")
_NEW_PARAGRAPH = re.compile(r"#\s*new(par|doc)\b")
_TOKEN = re.compile(r"([0-9]{1,9})(?:-([0-9]{1,9})|(\.[0-9]+))?\t([^\t]+)")


def read(content: Content) -> Iterator[Document]:
    return content.prose(_in_blocks(_sentences(content)))


def _sentences(content: Content) -> Iterator[str]:
    """Yield each sentence after what parts it from the last. Without marks, each is a paragraph."""
    has_paragraphs = False
    for first_line, lines in _blocks(content):
        comments = [line for line in lines if line.startswith("#")]
        marks = {mark[1] for line in comments if (mark := _NEW_PARAGRAPH.match(line))}
        has_paragraphs |= "par" in marks
        written = (found[1].strip() for line in comments if (found := _TEXT.match(line)))
        try:
            text = next(written, "") or _spelled([line for line in lines if line[0] != "#"])
        except ValueError as error:
            content.problem(str(error), first_line)
        else:
            if text:
                yield (" " if has_paragraphs and not marks else "\n\n") + text


def _blocks(content: Content) -> Iterator[tuple[int, list[str]]]:
    lines: list[str] = []
    length = number = 0
    for number, line in enumerate(content.lines(), 1):
        if line and not line.isspace():
            lines.append(line)
            length += len(line)
            if length > MOST_SENTENCE_CHARACTERS:
                raise Unreadable(f"a sentence of more than {MOST_SENTENCE_CHARACTERS:,} characters")
        elif lines:
            yield number - len(lines), lines
            lines, length = [], 0
    yield number - len(lines) + 1, lines


def _spelled(rows: list[str]) -> str:
    """Return a sentence from its tokens: "im", not the "in dem" that it stands for."""
    pieces = []
    covered = 0
    for row in rows:
        if not (token := _TOKEN.match(row)):
            raise ValueError("a sentence with a line that is no CoNLL-U")
        number, last, empty_node, form = token.groups()
        if not empty_node and int(number) > covered:
            covered = int(last or number)
            pieces.append(form if "SpaceAfter=No" in row else f"{form} ")
    return "".join(pieces).strip()


def _in_blocks(sentences: Iterator[str]) -> Iterator[str]:
    while block := "".join(islice(sentences, _SENTENCES_A_BLOCK)):
        yield block
