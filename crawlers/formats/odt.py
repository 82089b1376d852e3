"""The text of an OpenDocument file, without comments, deleted passages and tables of contents."""

from collections.abc import Iterator

from ..decoding import decode
from ..document import Document
from .archives import zip_blocks
from .content import Content
from .xml_prose import ProseHandler, Role, roles
from .xml_stream import Attributes, xml_documents

_ROLES = roles(
    {
        Role.BLOCK: "p h",
        Role.SKIPPED: """annotation tracked-changes note-citation table-of-content binary-data
            automatic-styles scripts forms title desc ruby-text""",
        Role.NOTE: "note frame",
        Role.LINE: "line-break",
        Role.SPACED: "s tab",
    }
)


def read(content: Content) -> Iterator[Document]:
    texts = decode(zip_blocks(content.archive, "content.xml"))
    return xml_documents(content, texts, _Body(content))


class _Body(ProseHandler):
    def role(self, name: str, attributes: Attributes) -> Role:
        return _ROLES.get(name, Role.INLINE)
