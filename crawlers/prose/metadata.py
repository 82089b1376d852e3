"""What a page says about its article in meta tags and JSON-LD."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from selectolax.lexbor import LexborHTMLParser

# The most telling first. Dates of modification are left out: an old text is often touched.
_DATE_NAMES = """article:published_time og:article:published_time datepublished dcterms.issued
    dc.date.issued citation_publication_date citation_date pubdate publishdate publish-date date
    dc.date dcterms.date dcterms.created dc.date.created""".split()  # noqa: SIM905
_FREE = "isAccessibleForFree"
_NO = {"false", "no", "0", "http://schema.org/false", "https://schema.org/false"}
_OWN_TYPES = ("article", "posting", "report", "review", "recipe", "page")


@dataclass(frozen=True, slots=True)
class Metadata:
    date: str  # of publication, as it is written, or empty
    is_free: bool
    body: str  # the article's text, for pages that a script builds; it may be HTML


def read_metadata(page: LexborHTMLParser) -> Metadata:
    tags: dict[str, str] = {}
    for node in page.css("meta[content], time[itemprop][datetime]"):
        values = node.attributes
        for key in ("property", "name", "itemprop"):
            if name := values.get(key):
                tags.setdefault(name.lower(), values.get("content") or values.get("datetime") or "")
    things = sorted(filter(_is_own, _linked_data(page)), key=lambda thing: "page" in _type(thing))
    dates = [*_texts(things, "datePublished"), *(tags.get(name, "") for name in _DATE_NAMES)]
    parts = [part for thing in things for part in _objects(thing.get("hasPart"))]
    flags = [tags.get(_FREE.lower()), *(thing.get(_FREE) for thing in (*things, *parts))]
    is_paid = tags.get("article:content_tier", "").lower() in ("locked", "metered") or any(
        str(flag).strip().lower() in _NO for flag in flags
    )
    body = max(_texts(things, "articleBody"), key=len, default="")
    return Metadata(next(filter(None, map(str.strip, dates)), ""), not is_paid, body)


def _linked_data(page: LexborHTMLParser) -> Iterator[dict[str, Any]]:
    """Yield the outermost objects of the JSON-LD. Inner ones describe other pages, or comments."""
    for script in page.css('script[type*="ld+json" i]'):
        text = script.text().strip().removeprefix("<![CDATA[").removesuffix("]]>").rstrip("; \n")
        try:
            data = json.loads(text, strict=False)
        except (ValueError, RecursionError):
            continue
        for outer in _objects(data):
            for thing in (outer, *_objects(outer.get("@graph"))):
                yield thing
                yield from _objects(thing.get("mainEntity"))


def _objects(value: object) -> list[dict[str, Any]]:
    return [v for v in (value if isinstance(value, list) else [value]) if isinstance(v, dict)]


def _type(thing: dict[str, Any]) -> str:
    return str(thing.get("@type", "")).lower()


def _is_own(thing: dict[str, Any]) -> bool:
    return "articleBody" in thing or _FREE in thing or any(t in _type(thing) for t in _OWN_TYPES)


def _texts(things: list[dict[str, Any]], key: str) -> list[str]:
    return [value for thing in things if isinstance(value := thing.get(key), str)]
