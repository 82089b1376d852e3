"""The text of a docx file, read with python-docx."""

import zipfile
from collections.abc import Iterator
from typing import IO

from ..document import Document, Unreadable
from .content import Content
from .libraries import library_errors

MOST_XML_BYTES = 50_000_000  # parsed, it takes some twenty times as much memory
MOST_DOCX_BYTES = 500_000_000  # with its pictures, which are loaded too

_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_MARKS = {f"{_W}p": "\n\n", f"{_W}br": "\n", f"{_W}tab": " ", f"{_W}noBreakHyphen": "-"}


def read(content: Content) -> Iterator[Document]:
    return content.prose([_text(content.archive, content.file)])


def _text(archive: zipfile.ZipFile, file: IO[bytes]) -> str:
    sizes = [(entry.filename, entry.file_size) for entry in archive.infolist()]
    if sum(size for name, size in sizes if name.endswith((".xml", ".rels"))) > MOST_XML_BYTES:
        raise Unreadable(f"a docx file with more than {MOST_XML_BYTES:,} bytes of XML")
    if sum(size for _, size in sizes) > MOST_DOCX_BYTES:
        raise Unreadable(f"a docx file that unpacks to more than {MOST_DOCX_BYTES:,} bytes")
    with library_errors("docx"):
        import docx

        elements = docx.Document(file).element.body.iter(f"{_W}t", *_MARKS)
        text = "".join([_MARKS.get(element.tag) or element.text or "" for element in elements])
    if not text.strip():
        raise Unreadable("it is empty, or holds only pictures")
    return text.strip()
