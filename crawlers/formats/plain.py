"""Streams of plain text, cut into documents of a bounded size."""

import datetime
import re
import textwrap
from collections.abc import Iterable, Iterator

from ..document import Document

PART_CHARACTERS = 2_000_000  # a long novel stays whole; a dump of a whole archive does not

_CUTS = tuple(map(re.compile, (r"(?s).*\n[ \t\r]*\n", r"(?s).*\n", r"(?s).*[.!?] ", r"(?s).*\s")))
_HTML_START = re.compile(
    r"\s*(?:(?><\?xml[^>]*>|<!--.*?-->)\s*)*<(?:!doctype\s+html|html|head|body)[\s>]", re.I | re.S
)


def looks_like_html(start: str) -> bool:
    return _HTML_START.match(start) is not None


def text_documents(
    texts: Iterable[str], source: str, identifier: str, date: datetime.date | None = None
) -> Iterator[Document]:
    """Yield one document, or several parts of a huge one, cut between paragraphs if possible."""
    offset = 0
    for number, part in enumerate(_parts(texts), 1):
        name = identifier if number == 1 else f"{identifier}#{number}"
        yield Document(part, source, name, date, offset=offset)
        offset += len(part)


def joined(paragraphs: list[str]) -> str:
    """Return paragraphs as a text. Line breaks within one never part it."""
    paragraphs = [paragraph for paragraph in paragraphs if paragraph]
    if len(paragraphs) == 1 and "\n" in paragraphs[0]:
        # Without a blank line, only hard wrapping tells lines from paragraphs.
        wrapper = textwrap.TextWrapper(break_long_words=False, break_on_hyphens=False)
        return "\n".join(map(wrapper.fill, paragraphs[0].split("\n")))
    return "\n\n".join(paragraphs)


def _parts(texts: Iterable[str]) -> Iterator[str]:
    pending = ""
    for text in texts:
        pending += text
        start = 0
        while len(pending) - start > 2 * PART_CHARACTERS:  # so that the last part is no scrap
            end = _cut(pending, start, start + PART_CHARACTERS)
            yield pending[start:end]
            start = end
        pending = pending[start:]
    if pending:
        yield pending


def _cut(text: str, start: int, end: int) -> int:
    matches = (cut.match(text, start, end) for cut in _CUTS)
    return next((match.end() for match in matches if match), end)
