"""The German prose of a page or of a feed entry, as paragraphs between blank lines."""

import re
from dataclasses import dataclass

from ..decoding import decode_page, is_binary
from ..document import Unreadable
from ..formats.plain import looks_like_html
from ..http import tdm
from ..http.errors import FetchError, Loss
from ..http.response import Response
from . import markup
from .boilerplate import asks_for_payment, without_boilerplate
from .browser import browser_tree
from .choosing import german_paragraphs, main_blocks
from .language import is_foreign
from .metadata import read_metadata
from .pagination import next_page

_HTML_TYPES = {"text/html", "application/xhtml+xml"}
_UNTELLING_TYPES = {"", "text/plain", "application/octet-stream"}
_BLANK_LINE = re.compile(r"\n\s*\n")
_STUB_SHARE = 0.3  # a page that shows less of the text in its JSON-LD leaves the rest to a script


@dataclass(frozen=True, slots=True)
class Page:
    text: str
    date: str = ""  # of publication, as the page writes it
    further: str = ""  # the address of the article's next page
    loss: Loss = Loss.NO_TEXT  # why the text is empty, if it is


def read_page(response: Response, number: int = 1) -> Page:
    """Read page `number` of an article. Raises FetchError if it is reserved or no text."""
    content_type = response.headers.get("content-type", "")
    kind = re.split("[;,]", content_type)[0].strip().lower()
    if kind not in _HTML_TYPES | _UNTELLING_TYPES:
        cause = f"neither HTML nor plain text: {kind[:60]}"
        raise FetchError(response.url, cause, permanent=True, loss=Loss.NO_TEXT)
    text = decode_page(response.body, content_type)
    if is_binary(text):
        raise FetchError(response.url, "binary data, not text", permanent=True, loss=Loss.NO_TEXT)
    if kind in _HTML_TYPES or looks_like_html(text):
        return read_html(text, response.url, number=number)
    return Page(_plain_text(text))


def read_html(html: str, url: str, *, saved: bool = False, number: int = 1) -> Page:
    """Read a page's German main text. Raises FetchError if it is reserved or unusable.

    A page that marks its article as not free gives nothing. A `saved` one gives what it shows,
    since its owner may have paid.
    """
    if tdm.in_html(html):
        raise FetchError(url, tdm.RESERVED, permanent=True, loss=Loss.RESERVED)
    try:
        page = browser_tree(html)
        about = read_metadata(page)
        if not about.is_free and not saved:
            return Page("", loss=Loss.PAYWALL)
        shown = german_paragraphs(main_blocks(markup.prose_tree(page)), saved=saved)
        text = _joined(shown)
        is_stub = len(text) < _STUB_SHARE * len(about.body)
        if not text or is_stub:
            if not about.is_free or any(map(asks_for_payment, shown)):
                return Page(text, about.date, loss=Loss.PAYWALL)
            if (shown and not text) or markup.asks_consent(page):
                return Page(text, about.date, loss=Loss.CONSENT_WALL)
            text = max(text, fragment_text(about.body), key=len)
    except Unreadable as error:
        raise FetchError(url, str(error), permanent=True) from error
    return Page(text, about.date, next_page(page, url, number))


def fragment_text(html: str) -> str:
    """Return the German prose of markup that is all main text. Raises Unreadable."""
    if "<" not in html:  # plain text, where only blank lines part the paragraphs
        html = _BLANK_LINE.sub("<p>", html)
    return _joined(german_paragraphs(markup.blocks(markup.parse(html))))


def _joined(paragraphs: list[str]) -> str:
    return "\n\n".join(without_boilerplate(paragraphs))


def _plain_text(text: str) -> str:
    """Return the German prose of a plain-text page.

    Line ends stay, so that the text is cut into the same paragraphs as a file would be.
    """
    text = text.strip()
    parts = _BLANK_LINE.split(text)
    if len(parts) == 1:
        # Each line may be a paragraph, or a piece of one that is too short to show its language.
        parts = ["\n".join(line for line in text.split("\n") if not is_foreign(line))]
    return _joined(german_paragraphs(list(map(markup.Block, parts))))
