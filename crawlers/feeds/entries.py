"""A feed and its entries, in whatever format, and whether an entry holds its article's text."""

import html
import re
from dataclasses import dataclass

from ..document import Unreadable

MOST_ENTRIES = 10_000
_LONGEST_TITLE = 200
# Lengths in characters. Taking a teaser for the article loses the article; the opposite mistake
# costs one request.
_SURELY_WHOLE = 1000  # teasers are shorter
_WHOLE_CONTENT = 350  # the element that is meant for the article seldom holds so long a teaser
_BEYOND_SUMMARY = 100  # a teaser's content is its summary, plus a picture credit or so
_SHORTEST_REPORT = 50  # less is a label or a caption, even if it is a sentence

# How a cut text ends: "…", "[...]", "[mehr]", "Weiterlesen »".
_CUT = re.compile(
    r"(?:\.\.\.|…|\[\s*mehr\s*\]|\b(?:weiterlesen|mehr lesen|mehr erfahren|read more"
    r"|continue reading|zum (?:ganzen |vollständigen )?(?:artikel|beitrag)))[\s\])»›→>]*$",
    re.IGNORECASE,
)
_SENTENCE_END = re.compile(r"[.!?][\s\"“”«»)]*$")
_TAG = re.compile(r"<[^<>]*>")
_CAPTION = re.compile(r"<figcaption\b.*?(?:</figcaption>|\Z)", re.IGNORECASE | re.DOTALL)


class NotAFeed(Unreadable):
    pass


@dataclass(frozen=True, slots=True)
class FeedEntry:
    guid: str
    link: str  # an absolute http or https address, or empty
    title: str
    content: str  # HTML
    summary: str  # HTML
    date: str = ""  # of publication, as it is written


@dataclass(frozen=True, slots=True)
class Feed:
    title: str
    entries: tuple[FeedEntry, ...]


def feed_title(written: str) -> str:
    return " ".join(written.split())[:_LONGEST_TITLE]


def refuse_too_many(entries: int) -> None:
    if entries > MOST_ENTRIES:
        raise Unreadable(f"a feed of more than {MOST_ENTRIES:,} entries")


def as_html(text: str) -> str:
    return "".join(f"<p>{html.escape(part)}</p>" for part in re.split(r"\n\s*\n", text) if part)


def own_markup(entry: FeedEntry) -> str:
    """Return the most text that the entry itself has."""
    return max(entry.content, entry.summary, key=lambda markup: len(_plain(markup)))


def is_whole(entry: FeedEntry) -> bool:
    """Tell whether the entry holds its whole article, so that the page need not be fetched."""
    content, summary = _plain(entry.content), _plain(entry.summary)
    plain, enough = summary, _SURELY_WHOLE
    if len(content) >= len(summary):
        plain, enough = content, min(max(_WHOLE_CONTENT, len(summary) + _BEYOND_SUMMARY), enough)
    return len(plain) >= enough and not _CUT.search(plain[-100:])


def may_be_brief_report(entry: FeedEntry) -> bool:
    """Tell whether short content may be a whole article. Only its page can show that it is not.

    It must end as a sentence does, unlike a picture credit, and not repeat the summary.
    """
    content, summary = _plain(entry.content), _plain(entry.summary)
    if len(content) < _SHORTEST_REPORT or (summary and summary.rstrip(" .…[]") in content):
        return False
    return bool(_SENTENCE_END.search(content[-20:])) and not _CUT.search(content[-100:])


def _plain(markup: str) -> str:
    return " ".join(html.unescape(_TAG.sub(" ", _CAPTION.sub(" ", markup))).split())
