"""The text of a PDF file, read with PDFium, which finds spaces where the file has only gaps."""

import ctypes
import mmap
import re
import threading
import zlib
from collections.abc import Iterator
from contextlib import closing, suppress
from itertools import pairwise
from typing import IO, Any, NamedTuple

from ..document import Document, Unreadable
from .archives import BLOCK_BYTES
from .content import MOST_CHARACTERS, Content
from .libraries import library_errors

MOST_PAGES = 10_000
MOST_STREAM_BYTES = 30_000_000  # a font may be so large; a page of prose has a thousandth

_DEFLATED = re.compile(rb"stream\r?\n(?=[HXhx])")  # the first byte of zlib's header
_NEVER_UNPACKED = re.compile(rb"/Subtype\s*/Image|/EmbeddedFile")
_DICTIONARY_BYTES = 2000
_PAGE_NUMBER = re.compile(r"(?:Seite |[-–] ?)?\d{1,4}(?: ?[-–]| von \d+)?")
_LINE = re.compile(r"[^\r\n]+")
_DIVISION = re.compile("[\x02\ufffe]")  # PDFium's mark for a hyphen at a line's end
_PARAGRAPH_GAP = 1.25  # times the usual distance of lines
_PDFIUM = threading.Lock()  # it must not run in two threads at once


class _Line(NamedTuple):
    text: str
    first_height: float  # of the baseline. A line with a divided word goes on in the next
    last_height: float


def read(content: Content) -> Iterator[Document]:
    file = content.file
    with _PDFIUM, library_errors("PDF"):
        _refuse_huge_streams(file)
        text = _text(file)
    if not text.strip():
        raise Unreadable("a scanned PDF, with no text in it; run text recognition (OCR) first")
    return content.prose([text])


def _refuse_huge_streams(file: IO[bytes]) -> None:
    """PDFium unpacks a page's drawing instructions whole, and cannot be stopped."""
    with mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
        for start in [found.end() for found in _DEFLATED.finditer(data)]:
            dictionary = data[max(0, start - _DICTIONARY_BYTES) : start].rpartition(b"endobj")[2]
            if _NEVER_UNPACKED.search(dictionary):
                continue
            inflater, size = zlib.decompressobj(), 0
            with suppress(zlib.error):
                while not inflater.eof and (block := data[start : start + BLOCK_BYTES]):
                    size += len(inflater.decompress(block, MOST_STREAM_BYTES + 1))
                    start += BLOCK_BYTES
                    if size > MOST_STREAM_BYTES:
                        raise Unreadable(f"a PDF page of more than {MOST_STREAM_BYTES:,} bytes")


def _text(file: IO[bytes]) -> str:
    import pypdfium2

    try:
        document = pypdfium2.PdfDocument(file)
    except pypdfium2.PdfiumError as error:
        if "password" in str(error):
            raise Unreadable("the PDF is protected by a password") from error
        raise
    with closing(document):
        if len(document) > MOST_PAGES:
            raise Unreadable(f"a PDF of more than {MOST_PAGES:,} pages")
        texts, length = [], 0
        for page in document:
            with closing(page):
                texts.append(_page_text(list(_lines(page.get_textpage()))))
            length += len(texts[-1])
            if length > MOST_CHARACTERS:
                raise Unreadable(f"a PDF of more than {MOST_CHARACTERS:,} characters")
    return "".join(texts)


def _lines(page: Any) -> Iterator[_Line]:
    from pypdfium2 import raw

    def height(position: int) -> float:
        x, y = ctypes.c_double(), ctypes.c_double()
        index = raw.FPDFText_GetCharIndexFromTextIndex(page, position)
        raw.FPDFText_GetCharOrigin(page, index, x, y)
        return y.value

    for line in _LINE.finditer(page.get_text_range()):
        if text := line[0].strip():
            yield _Line(_DIVISION.sub("-\n", text), height(line.start()), height(line.end() - 1))


def _page_text(lines: list[_Line]) -> str:
    """Return a page's text without its page number, and with blank lines between paragraphs."""
    for edge in (0, -1):
        if lines and _PAGE_NUMBER.fullmatch(lines[edge].text):
            del lines[edge]
    gaps = [above.last_height - below.first_height for above, below in pairwise(lines)]
    downwards = sorted(gap for gap in gaps if gap > 1)
    usual = downwards[len(downwards) // 3] if downwards else 0
    pieces = []
    for line, gap in zip(lines, [*gaps, 0], strict=False):
        if gap > 0:
            is_end = gap > _PARAGRAPH_GAP * usual and not line.text.endswith("-")
        else:  # the end of a page or a column
            is_end = line.text.rstrip('"“”«»)').endswith((".", "!", "?"))
        pieces.append(line.text.rstrip() + ("\n\n" if is_end else "\n"))
    return "".join(pieces)
