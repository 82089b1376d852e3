"""Parsing XML as a stream, with expat. Nothing outside the file is ever opened."""

from collections.abc import Iterable, Iterator
from html.entities import html5
from itertools import chain
from xml.parsers import expat

from ..document import Document, Unreadable
from .content import MOST_CHARACTERS, Content

DEEPEST = 500
MOST_MARKUP_BYTES = 10_000_000  # of one tag or comment, which expat must hold whole
MOST_ENTITY_CHARACTERS = 1_000_000  # by which a file's own entities may lengthen its text

Attributes = dict[str, str]


class Handler:
    """Is told of elements by their local names, and leaves what it has finished in `ready`."""

    def __init__(self) -> None:
        self.ready: list[Document] = []

    def start(self, name: str, attributes: Attributes) -> None:
        pass

    def end(self, name: str) -> None:
        pass

    def text(self, text: str) -> None:
        pass

    def hand_over(self) -> None:
        """Move all that is complete to `ready`."""


def xml_documents(content: Content, texts: Iterable[str], handler: Handler) -> Iterator[Document]:
    """Yield a handler's documents as they get ready. Raises Unreadable where the XML breaks."""
    parser = expat.ParserCreate("utf-8")  # the text is decoded already, whatever it declares
    depth = room = fed = 0
    told = False

    def start(name: str, attributes: Attributes) -> None:
        nonlocal depth
        depth += 1
        if depth > DEEPEST:
            raise Unreadable(f"XML nested more than {DEEPEST} deep")
        handler.start(name.rpartition(":")[2], attributes)

    def end(name: str) -> None:
        nonlocal depth
        depth -= 1
        handler.end(name.rpartition(":")[2])

    def text(text: str) -> None:
        nonlocal room
        room -= len(text)
        if room < -MOST_ENTITY_CHARACTERS:
            raise Unreadable(f"its entities add more than {MOST_ENTITY_CHARACTERS:,} characters")
        handler.text(text)

    def outside(name: str | None, *_: object) -> int:
        nonlocal told
        if (known := html5.get(f"{name};")) is None and not told:
            told = True
            cause = "entities that are defined outside the file are left out"
            content.problem(cause, parser.CurrentLineNumber)
        handler.text(known or " ")
        return 1

    parser.buffer_text = True
    parser.UseForeignDTD(True)  # so that an undeclared &auml; is no error
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = text
    parser.SkippedEntityHandler = parser.ExternalEntityRefHandler = outside
    for piece in chain(texts, [None]):
        data = (piece or "").encode()
        data = data if fed else data.lstrip()
        fed, room = fed + len(data), room + len(data)
        try:
            parser.Parse(data, piece is None)
        except expat.ExpatError as error:
            handler.hand_over()
            yield from handler.ready
            raise Unreadable(f"broken XML ({error}); the rest is left out") from error
        yield from handler.ready
        handler.ready.clear()
        if fed - parser.CurrentByteIndex > MOST_MARKUP_BYTES:
            raise Unreadable(f"an XML tag or comment of more than {MOST_MARKUP_BYTES:,} bytes")


class Gathered:
    """The pieces of a text that must be held whole."""

    def __init__(self) -> None:
        self._pieces: list[str] = []
        self._length = 0

    def add(self, text: str) -> None:
        self._pieces.append(text)
        self._length += len(text)
        if self._length > MOST_CHARACTERS:
            raise Unreadable(f"an XML element with over {MOST_CHARACTERS:,} characters of text")

    def take(self) -> str:
        text, self._pieces, self._length = "".join(self._pieces), [], 0
        return text
