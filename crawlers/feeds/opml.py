"""Lists of feeds as OPML, which feed readers import and export."""

import html
import re
from collections.abc import Callable, Mapping
from pathlib import Path
from xml.etree import ElementTree

from ..document import Problem, Unreadable
from ..http.urls import web_address
from ..xmltext import xml_text

BUNDLED = Path(__file__).parent / "data" / "german-feeds.opml"

# Many exporters leave the & of a URL bare, or write HTML's entities.
_STRAY_AMPERSAND = re.compile(r"&(?!(?:amp|lt|gt|quot|apos|#\d+);)(\w+;)?")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def read_opml(raw: bytes, location: str, on_problem: Callable[[Problem], None]) -> dict[str, str]:
    """Return each feed's title by its URL. Raises Unreadable if this is no OPML."""
    text = _STRAY_AMPERSAND.sub(_escaped, xml_text(raw))
    try:
        root = ElementTree.fromstring(text)
    except ElementTree.ParseError as error:
        raise Unreadable(f"not valid OPML ({error})") from error
    if root.tag.rpartition("}")[2].lower() != "opml":
        raise Unreadable("not OPML")
    feeds: dict[str, str] = {}
    for element in root.iter():
        attributes = {name.lower(): value for name, value in element.items()}
        if not (link := attributes.get("xmlurl")):
            continue
        if url := web_address(link):
            feeds.setdefault(url, attributes.get("title") or attributes.get("text") or "")
        else:
            on_problem(Problem(location, f"{link} is not an http or https address"))
    return feeds


def write_opml(feeds: Mapping[str, str]) -> str:
    """Return a document that lists feeds, given as titles by URL."""
    root = ElementTree.Element("opml", version="2.0")
    ElementTree.SubElement(ElementTree.SubElement(root, "head"), "title").text = "wortwerk"
    body = ElementTree.SubElement(root, "body")
    for url, title in feeds.items():
        text = _UNPRINTABLE.sub(" ", title or url)
        ElementTree.SubElement(body, "outline", type="rss", text=text, xmlUrl=url)
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'


def _escaped(match: re.Match[str]) -> str:
    return html.escape(html.unescape(match[0]))
