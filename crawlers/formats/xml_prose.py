"""Paragraphs from the elements of an XML document. Each vocabulary says what its elements do."""

import datetime
import re
from dataclasses import dataclass
from enum import Enum, auto

from ..document import Document
from .content import Content
from .plain import PART_CHARACTERS, joined
from .xml_stream import Attributes, Gathered, Handler


class Role(Enum):
    INLINE = auto()
    BLOCK = auto()
    OTHER = auto()  # inline amid text, else a block
    SKIPPED = auto()
    NOTE = auto()  # a paragraph of its own, which does not interrupt the one around it
    LINE = auto()  # starts or ends a line, where a word may be divided
    JOIN = auto()  # a line or page break within a word
    SPACED = auto()
    TOKEN = auto()
    CHOICE = auto()  # blanks between its children are no text


# XML cannot hold these characters, so they can mark places in the text.
_JOIN, _TOKEN = "\x01", "\x02"
_MARKS = {Role.LINE: "\n", Role.JOIN: _JOIN, Role.SPACED: " ", Role.TOKEN: _TOKEN}
_HYPHENS = "-¬⸗‐\xad"
_CLOSING = tuple(".,;:!?)]")
_OPENING = tuple("([„")
_BLANKS = re.compile(r"[ \t]{2,}|\t")


@dataclass(slots=True)
class _Element:
    name: str
    role: Role
    has_text: bool = False


class ProseHandler(Handler):
    def __init__(self, content: Content) -> None:
        self.content = content
        super().__init__()
        self.date: datetime.date | None = content.options.date
        self.open = [_Element("", Role.BLOCK)]
        self._skipped = 0  # the depth within a skipped element
        self._gathered = [Gathered()]  # a paragraph, and the notes open in it
        self._ended: str | None = None  # an element that ends a paragraph unless text follows
        self._paragraphs: list[str] = []
        self._length = 0
        self._documents = 0

    def role(self, name: str, attributes: Attributes) -> Role:
        raise NotImplementedError

    def kept(self, paragraph: str, element: str) -> str:
        """Return what counts of a paragraph that stood in this element."""
        return running_text(paragraph)

    def start(self, name: str, attributes: Attributes) -> None:
        role = Role.SKIPPED if self._skipped else self.role(name, attributes)
        if role is Role.SKIPPED:
            self._skipped += 1
            return
        parent = self.open[-1]
        amid_text = parent.has_text or parent.role is Role.INLINE
        if (role is Role.OTHER and amid_text) or role is parent.role is Role.TOKEN:
            role = Role.INLINE
        if self._ended or role in (Role.BLOCK, Role.OTHER):
            self._end_paragraph(self._ended or parent.name)
        if role is Role.NOTE:
            self._gathered.append(Gathered())
        elif role in _MARKS:
            self._gathered[-1].add(_MARKS[role])
        self.open.append(_Element(name, role))

    def end(self, name: str) -> None:
        if self._skipped:
            self._skipped -= 1
            return
        role = self.open.pop().role
        if self._ended or role in (Role.BLOCK, Role.NOTE):
            self._end_paragraph(self._ended or name)
        if role is Role.NOTE:
            self._gathered.pop()
        elif role is Role.OTHER:
            self._ended = name
        elif role in _MARKS:
            self._gathered[-1].add(_MARKS[role])
        if len(self.open) == 1:
            self.end_document()

    def text(self, text: str) -> None:
        element = self.open[-1]
        if not self._skipped and element.role is not Role.CHOICE:
            if not text.isspace():
                element.has_text, self._ended = True, None
            self._gathered[-1].add(text)

    def end_document(self) -> None:
        self._end_paragraph(self._ended or self.open[-1].name)
        self.hand_over()

    def _end_paragraph(self, element: str) -> None:
        self._ended = None
        text = self._gathered[-1].take()
        if text and not text.isspace() and (text := self.kept(text, element)):
            self._paragraphs.append(text)
            self._length += len(text)
            if self._length > PART_CHARACTERS:
                self.hand_over()

    def hand_over(self) -> None:
        if text := joined(self._paragraphs):
            self._documents += 1
            source = self.content.source
            name = source if self._documents == 1 else f"{source}#{self._documents}"
            self.ready.append(Document(text, source, name, self.date))
        self._paragraphs, self._length = [], 0


def running_text(text: str) -> str:
    """Return a gathered paragraph on one line.

    A line break stays after a hyphen: the rule for plain text decides whether it divides a word.
    """
    if _JOIN in text:
        parts = filter(None, (part.strip(f" \t\n{_TOKEN}") for part in text.split(_JOIN)))
        text = "".join(f"{part}\n" if part[-1] in _HYPHENS else part for part in parts)
    if _TOKEN in text:
        text = _detokenized(text.split(_TOKEN))
    lines = filter(None, map(str.strip, text.split("\n")))
    text = "".join(line + ("\n" if line[-1] in _HYPHENS else " ") for line in lines).strip()
    return _BLANKS.sub(" ", text) if "  " in text or "\t" in text else text


def _detokenized(tokens: list[str]) -> str:
    pieces: list[str] = []
    for token in filter(None, map(str.strip, tokens)):
        if pieces and not token.startswith(_CLOSING) and not pieces[-1].endswith(_OPENING):
            pieces.append(" ")
        pieces.append(token)
    return "".join(pieces)


def roles(table: dict[Role, str]) -> dict[str, Role]:
    return {name: role for role, names in table.items() for name in names.split()}
