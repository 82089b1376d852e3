"""The Atom feeds: of new and rising words, and of newly learned ones."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from urllib.parse import quote, urlencode
from uuid import NAMESPACE_URL, uuid5
from xml.etree.ElementTree import Element, SubElement, tostring

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route

from ..daemon.log import without_passwords
from ..learner.entries import ESTABLISHED, Entry
from ..lexicon.news import NewWord
from ..lexicon.output.records import entry_record, timestamp
from ..lexicon.output.wording import counted
from ..lexicon.usage.periods import Period, label
from ..lexicon.usage.trends import Trend
from ..lexicon.usage.wording import rate
from ..store import Quotation
from .parameters import Parameters
from .service import MOST_NEWEST, refusing

_ARTICLES = {"m": "der", "f": "die", "n": "das"}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ATOM = "application/atom+xml"


@dataclass(frozen=True, slots=True)
class _Item:
    entry: Entry
    updated: str
    quotation: Quotation | None
    occasion: str = ""  # a word is news once for each
    kind: str = ""
    remark: str = ""


def routes() -> list[BaseRoute]:
    return [Route("/new.atom", _learned), Route("/trends.atom", _trends)]


def _learned(request: Request) -> Response:
    words = request.app.state.service.newest(MOST_NEWEST)
    return Response(atom(words, str(request.base_url)), media_type=_ATOM)


def atom(words: Sequence[NewWord], base: str) -> bytes:
    """Return the feed of newly learned words."""
    latest_first = sorted(words, key=lambda word: -int(word.learned))
    items = [_Item(word.entry, timestamp(word.learned), word.quotation) for word in latest_first]
    return _feed("new words", base, "new.atom", "", items)


def _trends(request: Request) -> Response:
    collection = Parameters(request, "collection").text("collection")
    with refusing():
        found = request.app.state.service.latest_trends(collection)
    charted = (*found.new, *found.rising) if found else ()
    items = [_trend_item(each.trend, found.period) for each in charted]
    query = f"?{urlencode({'collection': collection})}" if collection else ""
    title = "new and rising words" + (f" in {collection}" if collection else "")
    feed = _feed(title, str(request.base_url), f"trends.atom{query}", f"trends{query}", items)
    return Response(feed, media_type=_ATOM)


def _trend_item(trend: Trend, period: Period) -> _Item:
    """Return a trend's item. A word is new once, and can rise once a month."""
    kind = "new" if trend.is_new else "rising"
    remark = (
        f"{kind.capitalize()}, {period}: in {counted(trend.now.documents, 'document')}, from "
        f"{rate(trend.per_million_before)} to {rate(trend.per_million)} per million words."
    )
    if trend.entry.status not in ESTABLISHED:
        remark += f" The entry is still a {trend.entry.status.value}."
    occasion = kind if trend.is_new else label(period.last, "month")
    return _Item(trend.entry, f"{period.last}T00:00:00Z", trend.quotation, occasion, kind, remark)


def _feed(title: str, base: str, path: str, page: str, items: Sequence[_Item]) -> bytes:
    feed = Element("feed", xmlns="http://www.w3.org/2005/Atom")
    _add(feed, "id", base + path)
    _add(feed, "title", f"wortwerk: {title}")
    _add(feed, "updated", max((item.updated for item in items), default=timestamp(0)))
    _add(SubElement(feed, "author"), "name", "wortwerk")
    SubElement(feed, "link", rel="self", href=base + path)
    SubElement(feed, "link", rel="alternate", href=base + page)
    for item in items:
        _add_item(SubElement(feed, "entry"), item, base)
    document: bytes = tostring(feed, "utf-8", xml_declaration=True)
    return document


def _add_item(entry: Element, item: _Item, base: str) -> None:
    lexeme, record = item.entry.lexeme, entry_record(item.entry)
    title = f"{_ARTICLES.get(record.get('gender') or '', '')} {lexeme.lemma}".strip()
    if record.get("gender") and record["plural_use"] == "yes":
        title += f", die {' or '.join(record['plural'])}"
    # The same under every address, so that a reader shows no word twice after a move.
    name = f"wortwerk:{quote('/'.join(lexeme.key))}" + (item.occasion and f"#{item.occasion}")
    _add(entry, "id", uuid5(NAMESPACE_URL, name).urn)
    _add(entry, "title", title)
    _add(entry, "updated", item.updated)
    SubElement(entry, "link", rel="alternate", href=f"{base}words/{quote(lexeme.lemma, safe='')}")
    for term in filter(None, (lexeme.pos, item.kind)):
        SubElement(entry, "category", term=term)
    if summary := f"{item.remark} {_quoted(item.quotation) if item.quotation else ''}".strip():
        _add(entry, "summary", summary).set("type", "text")


def _quoted(quotation: Quotation) -> str:
    source = without_passwords(quotation.identifier or quotation.source)
    return f"{quotation.text} ({f'{quotation.date}, ' if quotation.date else ''}{source})"


def _add(parent: Element, tag: str, text: str) -> Element:
    child = SubElement(parent, tag)
    child.text = _NOT_IN_XML.sub("\ufffd", text)
    return child
