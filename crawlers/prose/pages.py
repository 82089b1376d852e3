"""The German prose of a page or of a feed entry, as paragraphs between blank lines."""

import logging
import re
import unicodedata
import warnings

from ..decoding import decode_page, is_binary
from ..formats.plain import looks_like_html
from ..http import tdm
from ..http.errors import FetchError
from ..http.response import Response
from . import markup
from .boilerplate import without_boilerplate
from .language import is_foreign, is_german

with warnings.catch_warnings():
    warnings.filterwarnings("ignore", "SOCKS support")  # of its downloader, which is never used
    import trafilatura

_HTML_TYPES = {"text/html", "application/xhtml+xml"}
_UNTELLING_TYPES = {"", "text/plain", "application/octet-stream"}
_NO_LETTERS = re.compile(r"[\W_]+")
_BLANK_LINE = re.compile(r"\n\s*\n")
_LONGEST_SEARCH = 500_000  # letters; searching a longer text for each paragraph takes too long
MOST_TAGS = 1_000_000
_MOST_TAGS_TO_CHOOSE = 20_000  # a larger page is kept whole: trafilatura would be too slow

# trafilatura logs every page that it finds empty, and callers report that themselves.
logging.getLogger("trafilatura").setLevel(logging.CRITICAL)


def page_text(response: Response) -> str:
    """Return the main text, which may be empty. Raises FetchError if it is reserved or no text."""
    content_type = response.headers.get("content-type", "")
    kind = content_type.partition(";")[0].strip().lower()
    if kind not in _HTML_TYPES | _UNTELLING_TYPES:
        raise FetchError(response.url, f"neither HTML nor plain text: {kind[:60]}", permanent=True)
    text = decode_page(response.body, content_type)
    if is_binary(text):
        raise FetchError(response.url, "binary data, not text", permanent=True)
    if kind in _HTML_TYPES or looks_like_html(text):
        return html_text(text, response.url)
    return _plain_text(text)


def html_text(html: str, url: str, *, saved: bool = False) -> str:
    """Return the German main text of a page. Raises FetchError if it is reserved or unusable.

    trafilatura chooses the paragraphs, but their wording comes from the page, as in a feed. A
    `saved` file keeps headings and list items that show no language, as a text file would.
    """
    if tdm.in_html(html):
        raise FetchError(url, tdm.RESERVED, permanent=True)
    if (tags := html.count("<")) > MOST_TAGS:
        raise FetchError(url, f"HTML with more than {MOST_TAGS:,} tags", permanent=True)
    tree = markup.parse(html)
    if markup.is_too_deep(tree):
        raise FetchError(url, f"HTML nested {markup.DEEPEST} deep or more", permanent=True)
    paragraphs = markup.paragraphs(tree)
    if tags > _MOST_TAGS_TO_CHOOSE:
        return _prose(paragraphs, saved)
    try:
        extracted = trafilatura.extract(tree, include_comments=False) or ""
    except (ValueError, RecursionError) as error:
        raise FetchError(url, f"broken HTML ({error})", permanent=True) from error
    lines = set(map(_letters, extracted.splitlines()))
    whole = _letters(extracted)[:_LONGEST_SEARCH]
    return _prose([p for p in paragraphs if (key := _letters(p)) in lines or key in whole], saved)


def fragment_text(html: str) -> str:
    if "<" not in html:  # plain text, where only blank lines part the paragraphs
        html = _BLANK_LINE.sub("<p>", html)
    return _prose(markup.paragraphs(markup.parse(html)))


def _prose(paragraphs: list[str], saved: bool = False) -> str:
    kept = [p for p in paragraphs if is_german(p)]
    if saved and kept:
        german = set(kept)
        kept = [p for p in paragraphs if p in german or not is_foreign(p)]
    return "\n\n".join(without_boilerplate(kept))


def _plain_text(text: str) -> str:
    """Return the German prose of a plain-text page.

    Line ends stay, so that the text is cut into the same paragraphs as a file would be.
    """
    text = text.strip()
    blocks = _BLANK_LINE.split(text)
    if len(blocks) > 1:
        return _prose(blocks)
    # Each line may be a paragraph, or a piece of one that is too short to show its language.
    lines = [line for line in text.split("\n") if not is_foreign(line)]
    return _prose(["\n".join(lines)])


def _letters(text: str) -> str:
    return _NO_LETTERS.sub("", unicodedata.normalize("NFC", text))
