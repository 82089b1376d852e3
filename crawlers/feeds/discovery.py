"""Finding the feed behind an address that a person gives."""

from html.parser import HTMLParser

from ..decoding import decode_page
from ..document import Unreadable
from ..http.client import FetchError, Web
from ..http.urls import web_address
from .entries import Feed, NotAFeed
from .parsing import parse_feed, parse_source

_FEED_TYPES = {
    "application/rss+xml",
    "application/atom+xml",
    "application/rdf+xml",
    "application/feed+json",
}
_COMMENT_WORDS = ("comment", "kommentar")
_MOST_ATTEMPTS = 3  # feeds to try; the user waits out the host's pause for each


def find_feed(web: Web, url: str) -> tuple[str, str]:
    """Return the address and title of the feed or sitemap at `url`, or of a feed that it names.

    Raises FetchError or Unreadable.
    """
    response = web.get(url)
    try:
        found = parse_source(response.body, response.url)
        return url, found.title if isinstance(found, Feed) else ""
    except NotAFeed:
        links = feed_links(response.body, response.url)
    faults = []
    for link in links[:_MOST_ATTEMPTS]:
        try:
            response = web.get(link)
            return link, parse_feed(response.body, response.url).title
        except FetchError as error:
            faults.append(f"{link}: {error.cause}")
        except Unreadable as error:
            faults.append(f"{link}: {error}")
    if faults:
        raise Unreadable(f"the feed that the page names does not work ({faults[0]})")
    raise Unreadable("neither a feed nor a sitemap, nor a page that names a feed")


def feed_links(page: bytes, url: str) -> list[str]:
    """Return the feeds that a page names, those of readers' comments last."""
    parser = _Links(url)
    try:
        parser.feed(decode_page(page))
    except AssertionError as error:  # how html.parser refuses a malformed marked section
        if not parser.titles:
            raise Unreadable("neither a feed nor a readable page") from error

    def holds_comments(link: str) -> bool:
        return any(word in f"{link} {parser.titles[link]}".lower() for word in _COMMENT_WORDS)

    return sorted(parser.titles, key=holds_comments)


class _Links(HTMLParser):
    def __init__(self, base: str) -> None:
        super().__init__()
        self._base = base
        self.titles: dict[str, str] = {}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag not in ("base", "link", "a"):
            return
        values = {name: value or "" for name, value in attrs}
        if not (address := web_address(values.get("href", ""), self._base)):
            return
        if tag == "base":
            self._base = address
        elif values.get("type", "").partition(";")[0].strip().lower() in _FEED_TYPES:
            self.titles.setdefault(address, values.get("title", ""))
