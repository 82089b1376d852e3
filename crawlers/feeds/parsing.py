"""RSS and Atom: the entries of a feed, and whether an entry holds its article's full text."""

import html
import io
import re
from dataclasses import dataclass
from typing import Any

import feedparser

from ..document import Unreadable
from ..http.urls import web_address
from ..prose.pages import fragment_text
from ..xmltext import xml_text

# Lengths in characters. Taking a teaser for the article loses the article; the opposite mistake
# costs one request.
_SURELY_FULL = 1000  # teasers are shorter
_FULL_WITHOUT_SUMMARY = 400  # content that has no summary to be compared with
_BEYOND_SUMMARY = 100  # a teaser's content is its summary, plus a picture credit or so
_SHORTEST_ARTICLE = 50  # less is a label or a caption, even if it is a sentence
_LONGEST_TITLE = 200
MOST_ENTRIES = 10_000

# How a cut text ends: "…", "[...]", "[mehr]", "Weiterlesen »".
_CUT = re.compile(
    r"(?:\.\.\.|…|\[\s*mehr\s*\]|\b(?:weiterlesen|mehr lesen|mehr erfahren|read more"
    r"|continue reading|zum (?:ganzen |vollständigen )?(?:artikel|beitrag)))[\s\])»›→>]*$",
    re.IGNORECASE,
)
_SENTENCE_END = re.compile(r"[.!?][\s\"“”«»)]*$")
_BLOG_FOOTER = re.compile(
    r"(?:<p>\s*)?(?:Der Beitrag|The post) <a\b[^\n]{1,1000}? "
    r"(?:erschien zuerst auf|appeared first on|first appeared on) [^\n]{1,500}\s*$"
)
_ENTRY = re.compile(r"<(?:\w{1,20}:)?(?:item|entry)[\s/>]", re.IGNORECASE)
_TAG = re.compile(r"<[^<>]*>")
_END = re.compile(r"</(?:\w+:)?(?:rss|feed|RDF)\s*>", re.IGNORECASE)


class NotAFeed(Unreadable):
    pass


@dataclass(frozen=True, slots=True)
class FeedEntry:
    guid: str
    link: str  # an absolute http or https address, or empty
    title: str
    content: str  # HTML
    summary: str  # HTML


@dataclass(frozen=True, slots=True)
class Feed:
    title: str
    entries: tuple[FeedEntry, ...]


def parse_feed(body: bytes, url: str) -> Feed:
    """Read what was fetched from `url`. Raises Unreadable if it is not a whole feed."""
    text = xml_text(body)
    if sum(1 for _ in _ENTRY.finditer(text)) > MOST_ENTRIES:
        raise Unreadable(f"a feed of more than {MOST_ENTRIES:,} entries")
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
        raise NotAFeed("not an RSS or Atom feed")
    if parsed.get("bozo") and not _END.search(text):  # its last entry may end in mid-word
        raise Unreadable("broken feed (it is cut off)")
    title = " ".join(parsed.feed.get("title", "").split())[:_LONGEST_TITLE]
    return Feed(title, tuple(_entry(entry, url) for entry in parsed.entries))


def own_text(entry: FeedEntry) -> str | None:
    """Return the article's text from the feed, or None if it has to come from the linked page."""
    content, summary = _plain(entry.content), _plain(entry.summary)
    if len(content) >= len(summary):
        markup, plain = entry.content, content
        enough = len(summary) + _BEYOND_SUMMARY if summary else _FULL_WITHOUT_SUMMARY
        if _is_brief_report(content, summary):
            enough = _SHORTEST_ARTICLE
    else:
        markup, plain, enough = entry.summary, summary, _SURELY_FULL
    if entry.link and (len(plain) < min(enough, _SURELY_FULL) or _CUT.search(plain[-100:])):
        return None
    return fragment_text(markup) if plain else ""


def _is_brief_report(content: str, summary: str) -> bool:
    """Tell whether short content is a whole article.

    It must end as a sentence does, unlike a picture credit, and not repeat the summary.
    """
    repeats = bool(summary) and summary.rstrip(" .…[]") in content
    return not repeats and bool(_SENTENCE_END.search(content[-20:]))


def _entry(entry: Any, url: str) -> FeedEntry:
    guid, link = entry.get("id") or "", entry.get("link") or ""
    named = any(each.get("href") == link for each in entry.get("links", ()))
    contents = [_html(content) for content in entry.get("content", ())]
    return FeedEntry(
        guid,
        web_address(link, url if named else ""),  # a guid stands in for a link only if it is a URL
        entry.get("title") or "",
        max(contents, key=len, default=""),
        _html(entry.get("summary_detail") or {}),  # "summary" may be a copy of the content
    )


def _html(detail: Any) -> str:
    value: str = detail.get("value") or ""
    kind = detail.get("type") or ""
    if kind == "text/plain":
        return "".join(f"<p>{html.escape(part)}</p>" for part in re.split(r"\n\s*\n", value))
    return _BLOG_FOOTER.sub("", value) if "html" in kind else ""


def _plain(markup: str) -> str:
    return " ".join(html.unescape(_TAG.sub(" ", markup)).split())
