"""JSON Feed, versions 1 and 1.1."""

import json
from typing import Any

from ..decoding import decode_page
from ..document import Unreadable
from ..http.urls import web_address
from .entries import Feed, FeedEntry, NotAFeed, as_html, feed_title, refuse_too_many


def parse_json_feed(body: bytes, url: str) -> Feed:
    """Read what was fetched from `url`. Raises Unreadable if it is not a whole JSON Feed."""
    try:
        feed = json.loads(decode_page(body), strict=False)
    except (ValueError, RecursionError) as error:
        raise Unreadable(f"broken JSON Feed ({str(error)[:100]})") from error
    items = feed.get("items") if isinstance(feed, dict) else None
    if not isinstance(items, list) or "jsonfeed.org" not in _text(feed, "version"):
        raise NotAFeed("JSON, but not a JSON Feed")
    refuse_too_many(len(items))
    entries = (_entry(item, url) for item in items if isinstance(item, dict))
    return Feed(feed_title(_text(feed, "title")), tuple(entries))


def _entry(item: dict[str, Any], url: str) -> FeedEntry:
    guid = _text(item, "id")
    return FeedEntry(
        guid,
        web_address(_text(item, "url"), url) or web_address(guid),
        _text(item, "title"),
        _text(item, "content_html") or as_html(_text(item, "content_text")),
        as_html(_text(item, "summary")),
        _text(item, "date_published") or _text(item, "date_modified"),
    )


def _text(record: dict[str, Any], key: str) -> str:
    value = record.get(key)
    text = str(value) if isinstance(value, str | int | float) else ""
    return text.encode("utf-8", "replace").decode()  # JSON can spell half an emoji
