"""Sitemaps: the pages of a site, or further sitemaps."""

import re
from dataclasses import dataclass

from lxml import etree  # type: ignore[import-untyped, unused-ignore]

from ..document import Unreadable
from ..http.bodies import read_body
from ..http.urls import same_site, web_address
from ..xmltext import xml_text

# As the protocol says.
MOST_LINKS = 50_000
MOST_BYTES = 50 * 2**20
_MOST_TAGS = 100 * MOST_LINKS
_PIECE = 1 << 16
_ROOT = re.compile(r"<!--.*?(?:-->|\Z)|<(?:[\w-]+:)?(\w[\w-]*)", re.DOTALL)
_BARE_AMPERSAND = re.compile(
    r"(<!\[CDATA\[.*?(?:\]\]>|\Z))|&(?!(?:amp|lt|gt|quot|apos|#\d+);)", re.S
)


@dataclass(frozen=True, slots=True)
class Listed:
    url: str
    date: str  # of publication if the sitemap knows it, or else of the last change; as written


@dataclass(frozen=True, slots=True)
class Sitemap:
    is_index: bool  # it lists further sitemaps
    links: tuple[Listed, ...]
    strangers: int  # addresses that were left out, since they are not on the sitemap's own host


def unpacked(body: bytes) -> bytes:
    """Return what a file such as sitemap.xml.gz holds, or a plain body. Raises Unreadable."""
    return read_body([body], "", max(len(body), MOST_BYTES))


def is_sitemap(xml: str) -> bool:
    return _root(xml) in ("urlset", "sitemapindex")


def parse_sitemap(body: bytes, url: str) -> Sitemap:
    """Read what was fetched from `url`. Raises Unreadable if it is not a whole sitemap."""
    xml = xml_text(unpacked(body))
    if not is_sitemap(xml):
        raise Unreadable("not a sitemap")
    if xml.count("<") > _MOST_TAGS:
        raise Unreadable(f"a sitemap of more than {_MOST_TAGS:,} tags")
    xml = _BARE_AMPERSAND.sub(lambda match: match[1] or "&amp;", xml)
    parser = etree.XMLParser(target=_Links(), resolve_entities=False, no_network=True)
    try:
        for start in range(0, len(xml), _PIECE):
            parser.feed(xml[start : start + _PIECE].encode())
        listed: list[Listed] = parser.close()
    except etree.LxmlError as error:
        raise Unreadable(f"broken sitemap ({str(error)[:100]})") from error
    links = [Listed(web_address(each.url, url), each.date) for each in listed]
    own = tuple(link for link in links if link.url and same_site(link.url, url))
    return Sitemap(_root(xml) == "sitemapindex", own, len(links) - len(own))


def _root(xml: str) -> str:
    return next((match[1] for match in _ROOT.finditer(xml) if match[1]), "")


class _Links:
    """Collects the links as the parser meets them, so that no tree is built."""

    def __init__(self) -> None:
        self._found: list[Listed] = []
        self._fields: dict[str, str] = {}
        self._pieces: list[str] = []
        self._depth = 0

    def start(self, *_: object) -> None:
        self._depth += 1
        self._pieces.clear()

    def data(self, text: str) -> None:
        self._pieces.append(text)

    def end(self, tag: str) -> None:
        self._depth -= 1
        name, fields = re.split("[}:]", tag)[-1], self._fields
        if self._depth == 1 and "loc" in fields:
            date = fields.get("publication_date") or fields.get("lastmod", "")
            self._found.append(Listed(fields["loc"], date))
            if len(self._found) > MOST_LINKS:
                raise Unreadable(f"a sitemap of more than {MOST_LINKS:,} addresses")
        if self._depth == 1:
            fields.clear()
        elif self._depth == 2 or (name == "publication_date" and "video" not in tag):
            fields[name] = "".join(self._pieces).strip()  # a deeper <loc> is a picture's

    def close(self) -> list[Listed]:
        return self._found
