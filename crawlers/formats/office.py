"""The text of docx and PDF files, with the libraries of the extra `documents`."""

import logging
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

from ..document import Unreadable

DOCX_BODY = "word/document.xml"
MOST_XML_BYTES = 50_000_000  # parsed, it takes some twenty times as much memory
MOST_DOCX_BYTES = 500_000_000  # with its pictures, which are loaded too
MOST_PAGES = 10_000
MOST_PAGE_BYTES = 10_000_000  # of drawing instructions; a page of prose has a thousandth

_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_MARKS = {f"{_W}p": "\n\n", f"{_W}br": "\n", f"{_W}tab": " ", f"{_W}noBreakHyphen": "-"}
_PAGE_NUMBER = re.compile(r"(?:Seite |[-–] ?)?\d{1,4}(?: ?[-–]| von \d+)?")
_DOUBLE_SPACED = 0.8  # from this share of lines, a gap below one is no sign of a paragraph's end


def docx_text(archive: zipfile.ZipFile, file: IO[bytes]) -> str:
    sizes = [(entry.filename, entry.file_size) for entry in archive.infolist()]
    if sum(size for name, size in sizes if name.endswith((".xml", ".rels"))) > MOST_XML_BYTES:
        raise Unreadable(f"a docx file with more than {MOST_XML_BYTES:,} bytes of XML")
    if sum(size for _, size in sizes) > MOST_DOCX_BYTES:
        raise Unreadable(f"a docx file that unpacks to more than {MOST_DOCX_BYTES:,} bytes")
    with _library("docx"):
        import docx

        elements = docx.Document(file).element.body.iter(f"{_W}t", *_MARKS)
        text = "".join([_MARKS.get(element.tag) or element.text or "" for element in elements])
    if not text.strip():
        raise Unreadable("it is empty, or holds only pictures")
    return text.strip()


def pdf_text(file: IO[bytes]) -> str:
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)  # it logs each flaw that it mends
    with _library("PDF"):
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
    """The plain reading keeps columns apart, and the laid-out one shows where paragraphs end."""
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


@contextmanager
def _library(kind: str) -> Iterator[None]:
    try:
        yield
    except ImportError as error:
        raise Unreadable(f"{kind} needs an extra: pip install 'wortwerk[documents]'") from error
    except Unreadable:
        raise
    except Exception as error:  # on a broken file, both libraries raise whatever they run into
        raise Unreadable(f"damaged {kind} file ({str(error)[:200]})") from error
