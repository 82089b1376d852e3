"""The prose in XML of any vocabulary: DocBook, JATS, a feed, a shop's export."""

from collections.abc import Iterator

from ..document import Document, Topic, Unreadable
from .content import Content
from .fields import field_text, is_prose
from .xml_prose import ProseHandler, Role, roles, running_text
from .xml_stream import Attributes, xml_documents

_PARAGRAPHS = "p para simpara h1 h2 h3 h4 h5 h6 li term absatz"
_ROLES = roles(
    {
        Role.BLOCK: f"{_PARAGRAPHS} listitem itemizedlist orderedlist variablelist ul ol table tr",
        Role.INLINE: "a b i u em strong span sub sup hi emph emphasis italic bold",
        Role.SKIPPED: """teiHeader header metadata meta info bookinfo articleinfo fw script style
            programlisting screen indexterm math binary""",
        Role.NOTE: "footnote fn",
        Role.LINE: "br lb pb",
        Role.SPACED: "s firstname surname guimenu guisubmenu guimenuitem",
        Role.TOKEN: "w pc tok token",
    }
)
_ALWAYS_PROSE = {*_PARAGRAPHS.split(), "title"}
_CELLS = ("entry", "td", "th", "member", "caption")  # read if they hold text themselves
_MOST_NAMES = 40


def read(content: Content) -> Iterator[Document]:
    handler = _Elements(content)
    yield from xml_documents(content, content.texts(), handler)
    read, others = (
        ", ".join(f"<{name}>" for name, was_read in handler.names.items() if was_read is wanted)
        for wanted in (True, False)
    )
    if not read:
        asked = content.options.text_field
        cause = f'no element "{asked}" has text' if asked else "XML without German prose"
        raise Unreadable(f"{cause}; --text-field names one of {others}" if others else cause)
    content.note(Topic.CHOICE, f"read the prose in {read}" + (others and f", not {others}"))


class _Elements(ProseHandler):
    def __init__(self, content: Content) -> None:
        super().__init__(content)
        self._asked = {name.strip() for name in (content.options.text_field or "").split(",")}
        self._asked.discard("")
        self.names: dict[str, bool] = {}  # of elements with text, and whether any of it was read

    def role(self, name: str, attributes: Attributes) -> Role:
        if name in self._asked:
            return Role.BLOCK
        role = _ROLES.get(name, Role.INLINE if self.open[-1].name in _ALWAYS_PROSE else Role.OTHER)
        return Role.JOIN if role is Role.LINE and attributes.get("break") == "no" else role

    def kept(self, paragraph: str, element: str) -> str:
        text = field_text(running_text(paragraph))
        if self._asked:
            wanted = any(name in self._asked for name in (element, *(e.name for e in self.open)))
        else:
            wanted = element in _ALWAYS_PROSE or element in _CELLS
            wanted = wanted or is_prose(text, self.content.options.any_language)
        if len(self.names) < _MOST_NAMES * (2 if wanted else 1):
            self.names[element] = wanted or self.names.get(element, False)
        return text if wanted else ""
