"""Streams of plain text, cut into documents of a bounded size."""

import re
from collections.abc import Iterable, Iterator

from ..document import Document

PART_CHARACTERS = 2_000_000  # a long novel stays whole; a dump of a whole archive does not

_CUTS = tuple(map(re.compile, (r"(?s).*\n[ \t]*\n", r"(?s).*\n", r"(?s).*[.!?] ", r"(?s).*\s")))
_HTML_START = re.compile(
    r"\s*(?:(?><\?xml[^>]*>|<!--.*?-->)\s*)*<(?:!doctype\s+html|html|head|body)[\s>]", re.I | re.S
)


def looks_like_html(start: str) -> bool:
    return _HTML_START.match(start) is not None


def text_documents(texts: Iterable[str], source: str, identifier: str) -> Iterator[Document]:
    """Yield one document, or several parts of a huge one, cut between paragraphs if possible."""
    for number, part in enumerate(_parts(texts), 1):
        yield Document(part, source, identifier if number == 1 else f"{identifier}#{number}")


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
