"""Finding an article's next page. Blogs mark the next article in the same way."""

import re
from urllib.parse import urlsplit

from selectolax.lexbor import LexborHTMLParser

from ..http.urls import canonical, same_site, web_address

MOST_PAGES = 10
TOO_MANY_PAGES = f"only the first {MOST_PAGES} pages of the article are read"

_TOKEN = re.compile(r"[^\W\d_]+|\d+")
_PAGE_WORDS = {"page", "seite", "p", "pg", "s", "paged", "pagenum", "teil", "part", "cp"}
_FILLERS = _PAGE_WORDS | {"html", "htm", "php", "index"}
_SAYS_PAGE = re.compile(r"(?:nächste|folgende)n? seite|\bseite \d|next page", re.IGNORECASE)
_MOST_LINKS = 20


def next_page(page: LexborHTMLParser, url: str, number: int) -> str:
    """Return the address of the page after page `number`, which is at `url`, or "" for none."""
    base = page.css_first("base[href]")
    start = (base and web_address(base.attributes.get("href") or "", url)) or url
    for node in page.css("link[rel~=next i], a[rel~=next i]")[:_MOST_LINKS]:
        link = web_address(node.attributes.get("href") or "", start)
        if not link or not same_site(link, url) or canonical(link) == canonical(url):
            continue
        label = f"{node.text()} {node.attributes.get('title') or ''}"
        if _SAYS_PAGE.search(label) or _counts_on(url, link, number):
            return link
    return ""


def _counts_on(url: str, link: str, number: int) -> bool:
    """Tell whether two addresses differ only by the page number: /rat and /rat/seite-2."""
    this, following = _tokens(url), _tokens(link)
    # Some sites count from zero, as in ?page=1 for the second page.
    for n in (number, number - 1) if _PAGE_WORDS.intersection(following) else (number,):
        if _without(following, n + 1) & (_without(this, n) | {_stem(this)}):
            return True
    return False


def _tokens(url: str) -> list[str]:
    parts = urlsplit(canonical(url))
    return _TOKEN.findall(f"{parts.path} {parts.query}".lower())


def _without(tokens: list[str], number: int) -> set[tuple[str, ...]]:
    places = [i for i, token in enumerate(tokens) if token.lstrip("0") == str(number).lstrip("0")]
    return {_stem(tokens[:i] + tokens[i + 1 :]) for i in places[-3:]}


def _stem(tokens: list[str]) -> tuple[str, ...]:
    return tuple(token for token in tokens if token not in _FILLERS)
