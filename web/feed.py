"""The Atom feed of new words."""

import re
from collections.abc import Sequence
from urllib.parse import quote
from uuid import NAMESPACE_URL, uuid5
from xml.etree.ElementTree import Element, SubElement, tostring

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route

from ..daemon.log import without_passwords
from ..lexicon.explanation import timestamp
from ..lexicon.news import NewWord
from ..lexicon.output.records import entry_record
from .service import MOST_NEWEST

_ARTICLES = {"m": "der", "f": "die", "n": "das"}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def routes() -> list[BaseRoute]:
    return [Route("/new.atom", _feed)]


def _feed(request: Request) -> Response:
    words = request.app.state.service.newest(MOST_NEWEST)
    return Response(atom(words, str(request.base_url)), media_type="application/atom+xml")


def atom(words: Sequence[NewWord], base: str) -> bytes:
    feed = Element("feed", xmlns="http://www.w3.org/2005/Atom")
    _add(feed, "id", f"{base}new.atom")
    _add(feed, "title", "wortwerk: new words")
    _add(feed, "updated", timestamp(max((word.learned for word in words), default=0)))
    _add(SubElement(feed, "author"), "name", "wortwerk")
    SubElement(feed, "link", rel="self", href=f"{base}new.atom")
    SubElement(feed, "link", rel="alternate", href=base)
    for word in sorted(words, key=lambda word: -int(word.learned)):
        _add_word(SubElement(feed, "entry"), word, base)
    document: bytes = tostring(feed, "utf-8", xml_declaration=True)
    return document


def _add_word(entry: Element, word: NewWord, base: str) -> None:
    lexeme, record = word.entry.lexeme, entry_record(word.entry)
    title = f"{_ARTICLES.get(record.get('gender') or '', '')} {lexeme.lemma}".strip()
    if record.get("gender") and record["plural_use"] == "yes":
        title += f", die {' or '.join(record['plural'])}"
    # The same under every address, so that a reader shows no word twice after a move.
    _add(entry, "id", uuid5(NAMESPACE_URL, f"wortwerk:{quote('/'.join(lexeme.key))}").urn)
    _add(entry, "title", title)
    _add(entry, "updated", timestamp(word.learned))
    SubElement(entry, "link", rel="alternate", href=f"{base}words/{quote(lexeme.lemma, safe='')}")
    SubElement(entry, "category", term=lexeme.pos)
    if quotation := word.quotation:
        source = without_passwords(quotation.identifier or quotation.source)
        _add(entry, "summary", f"{quotation.text} ({source})").set("type", "text")


def _add(parent: Element, tag: str, text: str) -> Element:
    child = SubElement(parent, tag)
    child.text = _NOT_IN_XML.sub("\ufffd", text)
    return child
