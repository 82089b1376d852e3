"""Plain text, exactly as it is decoded."""

from collections.abc import Iterator

from ..document import Document
from .content import Content


def read(content: Content) -> Iterator[Document]:
    return content.prose(content.texts(keep_line_ends=content.options.for_tagging))
