"""Reading what a source's address gives: RSS, Atom, JSON Feed or a sitemap."""

import io
import re
from typing import Any

import feedparser

from ..decoding import decode_page
from ..document import Unreadable
from ..http.urls import web_address
from ..xmltext import xml_text
from .entities import without_harmless_entities
from .entries import Feed, FeedEntry, NotAFeed, as_html, feed_title, refuse_too_many
from .json_feed import parse_json_feed
from .sitemaps import Sitemap, is_sitemap, parse_sitemap, unpacked

_BLOG_FOOTER = re.compile(
    r"(?:<p>\s*)?(?:Der Beitrag|The post) <a\b[^\n]{1,1000}? "
    r"(?:erschien zuerst auf|appeared first on|first appeared on) [^\n]{1,500}\s*$"
)
_ENTRY = re.compile(r"<(?:\w{1,20}:)?(?:item|entry)[\s/>]", re.IGNORECASE)
# feedparser files a picture's caption or a podcast's blurb as the article, so they are renamed.
_LOOKALIKE = re.compile(r"<(/?)([\w-]{1,20}):(description|summary|title)(?=[\s/>])")
_MEDIA_PREFIX = re.compile(r"""xmlns:([\w-]+)\s*=\s*["']https?://search\.yahoo\.com/mrss""")
_START_BYTES = 8192  # in which the format shows
_END = re.compile(r"</(?:\w+:)?(?:rss|feed|RDF)\s*>", re.IGNORECASE)


def parse_source(body: bytes, url: str) -> Feed | Sitemap:
    """Read what was fetched from `url`. Raises Unreadable if it is no whole feed or sitemap."""
    body = unpacked(body)
    if is_sitemap(decode_page(body[:_START_BYTES])):
        return parse_sitemap(body, url)
    return parse_feed(body, url)


def parse_feed(body: bytes, url: str) -> Feed:
    """Read what was fetched from `url`. Raises Unreadable if it is not a whole feed."""
    if decode_page(body[:_START_BYTES]).lstrip().startswith("{"):
        return parse_json_feed(body, url)
    text = _without_lookalikes(xml_text(without_harmless_entities(body)))
    refuse_too_many(sum(1 for _ in _ENTRY.finditer(text)))
    try:
        # Given bytes, feedparser tries them as a file name. Given the feed's address, it turns
        # guids into URLs, which change when the feed moves.
        parsed = feedparser.parse(
            io.BytesIO(text.encode()),
            response_headers={"content-type": "application/xml; charset=utf-8"},
            resolve_relative_uris=False,
            sanitize_html=False,
        )
    except Exception as error:  # feedparser raises on some input, despite its documentation
        raise Unreadable(f"broken feed ({error})") from error
    if not parsed.get("version"):
        raise NotAFeed("not an RSS, Atom or JSON feed, nor a sitemap")
    if parsed.get("bozo") and not _END.search(text):  # its last entry may end in mid-word
        raise Unreadable("broken feed (it is cut off)")
    title = feed_title(parsed.feed.get("title", ""))
    return Feed(title, tuple(_entry(entry, url) for entry in parsed.entries))


def _without_lookalikes(xml: str) -> str:
    media = {"media", *_MEDIA_PREFIX.findall(xml)}

    def renamed(tag: re.Match[str]) -> str:
        ends, prefix, name = tag.groups()
        if prefix in media:
            return f"<{ends}caption"
        return f"<{ends}blurb" if prefix in ("dc", "itunes") and name != "title" else tag[0]

    return _LOOKALIKE.sub(renamed, xml)


def _entry(entry: Any, url: str) -> FeedEntry:
    guid, link = entry.get("id") or "", entry.get("link") or ""
    named = any(each.get("href") == link for each in entry.get("links", ()))
    contents = [_html(content) for content in entry.get("content", ())]
    blurb = entry.get("blurb")
    # Dates stay as they are written: feedparser misreads German ones. Asked with `get`, it would
    # also warn that it gives one date for another.
    dates = (entry[key] for key in ("published", "created", "updated") if dict.get(entry, key))
    return FeedEntry(
        guid,
        web_address(link, url if named else ""),  # a guid stands in for a link only if it is a URL
        entry.get("title") or "",
        max(contents, key=len, default=""),
        # "summary" may be a copy of the content.
        _html(entry.get("summary_detail") or {}) or (blurb if isinstance(blurb, str) else ""),
        next(dates, ""),
    )


def _html(detail: Any) -> str:
    value: str = detail.get("value") or ""
    kind = detail.get("type") or ""
    if kind == "text/plain":
        return as_html(value)
    return _BLOG_FOOTER.sub("", value) if "html" in kind else ""
