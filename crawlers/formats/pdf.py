"""The text of a PDF file, read with pypdf."""

import logging
import re
from typing import IO, Any

from ..document import Unreadable
from .libraries import library_errors

MOST_PAGES = 10_000
MOST_PAGE_BYTES = 10_000_000  # of drawing instructions; a page of prose has a thousandth

_PAGE_NUMBER = re.compile(r"(?:Seite |[-–] ?)?\d{1,4}(?: ?[-–]| von \d+)?")
# If more than this share of lines have a gap below, a gap alone does not end a paragraph.
_DOUBLE_SPACED = 0.8


def pdf_text(file: IO[bytes]) -> str:
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)  # it logs each flaw that it mends
    with library_errors("PDF"):
        import pypdf

        reader = pypdf.PdfReader(file)
        if reader.is_encrypted and not reader.decrypt(""):
            raise Unreadable("the PDF is protected by a password")
        if len(reader.pages) > MOST_PAGES:
            raise Unreadable(f"a PDF of more than {MOST_PAGES:,} pages")
        text = "".join(map(_page_text, reader.pages))
    if not text.strip():
        raise Unreadable("a scanned PDF, with no text in it; run text recognition (OCR) first")
    return text


def _page_text(page: Any) -> str:
    """Return a page's text without its page number, and with blank lines between paragraphs.

    pypdf reads it twice: the plain mode keeps columns apart, and the layout mode shows the gaps.
    """
    if (contents := page.get_contents()) is None:
        return ""
    if len(contents.get_data()) > MOST_PAGE_BYTES:
        raise Unreadable(f"a PDF page of more than {MOST_PAGE_BYTES:,} bytes")
    lines = [line.strip() for line in page.extract_text().split("\n") if line.strip()]
    for edge in (0, -1):
        if lines and _PAGE_NUMBER.fullmatch(lines[edge]):
            del lines[edge]
    if not lines:
        return ""
    blocks = re.split(r"\n\s*\n", page.extract_text(extraction_mode="layout").strip())
    ends = {"".join(block.rpartition("\n")[2].split()) for block in blocks[:-1]}
    double_spaced = len(ends) > _DOUBLE_SPACED * len(lines)
    pieces = []
    for number, line in enumerate(lines, 1):
        stops = line.rstrip('"“”«»)').endswith((".", "!", "?"))
        gap = "".join(line.split()) in ends and (stops or not double_spaced)
        is_end = stops if number == len(lines) else gap and not line.endswith("-")
        pieces.append(line + ("\n\n" if is_end else "\n"))
    return "".join(pieces)
