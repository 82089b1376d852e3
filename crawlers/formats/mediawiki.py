"""The articles of a MediaWiki dump, each in its last revision, read with mwparserfromhell."""

import re
from collections.abc import Iterator
from typing import Any

from ..document import Document, Topic, Unreadable
from .content import Content
from .libraries import library_errors
from .xml_stream import Attributes, Gathered, Handler, xml_documents

MOST_PAGE_CHARACTERS = 2_100_000  # MediaWiki saves no more
MOST_UNCLOSED = 200  # brackets and tags; for each, the parser reads the rest of the page again

_FIELDS = {"title", "ns", "timestamp", "text"}
_REDIRECT = re.compile(r"\s*#(?:redirect|weiterleitung)", re.I)
_NO_TEXT_LINK = re.compile(r"\s*(?:(?i:datei|bild|file|image|kategorie|category)|[a-z]{2,3}):")
_NO_PROSE_TAGS = {
    *("ref", "references", "table", "gallery", "math", "chem", "score", "timeline", "imagemap"),
    *("syntaxhighlight", "source", "pre", "graph", "mapframe", "includeonly", "templatedata"),
}
_TAG = re.compile(r"<(/?)(?!br|hr)[a-zA-Z][^<>]*+(?<!/)>")
_STYLE = re.compile(r"''+|__[A-ZÄÖÜ_]+__")
_LEFT_OVER = re.compile(r"\{\{|\}\}|\[\[|\]\]|\{\||^ *[|!]|</?ref", re.M)
_ITEM = re.compile(r"^[*#:;].*", re.M)
_EMPTY_BRACKETS = re.compile(r" ?\([ ,;]*+\)")


def read(content: Content) -> Iterator[Document]:
    with library_errors("MediaWiki"):
        import mwparserfromhell  # noqa: F401 (a missing extra is named once, not for each page)
    pages = _Pages(content)
    yield from xml_documents(content, content.texts(), pages)
    if pages.left_out:
        content.note(Topic.CHOICE, f"redirects and pages that are no articles: {pages.left_out:,}")


def wiki_text(wikitext: str) -> str:
    """Return the prose, without templates, tables, references, pictures and categories."""
    if len(wikitext) > MOST_PAGE_CHARACTERS:
        raise Unreadable(f"longer than {MOST_PAGE_CHARACTERS:,} characters")
    unclosed = sum(max(0, wikitext.count(a) - wikitext.count(b)) for a, b in ("{}", "[]"))
    unclosed += sum(-1 if slash else 1 for slash in _TAG.findall(wikitext))
    if unclosed > MOST_UNCLOSED:
        raise Unreadable(f"more than {MOST_UNCLOSED} brackets and tags are left open")
    with library_errors("MediaWiki"):
        import mwparserfromhell

        code = mwparserfromhell.parse(_ITEM.sub("\n\\g<0>\n", wikitext), skip_style_tags=True)
        text = _EMPTY_BRACKETS.sub("", _STYLE.sub("", _shown(code)))
    blocks = (block for block in text.split("\n\n") if not _LEFT_OVER.search(block))
    return "\n\n".join(filter(None, (block.replace("\n", " ").strip() for block in blocks)))


def _shown(code: Any) -> str:
    return "".join(map(_node_text, code.nodes)) if code else ""


def _node_text(node: Any) -> str:
    match type(node).__name__:
        case "Text":
            return str(node)
        case "HTMLEntity":
            return str(node.normalize())
        case "Heading":
            return f"\n\n{_shown(node.title)}\n\n"
        case "Wikilink" if not _NO_TEXT_LINK.match(str(node.title)):
            return _shown(node.text or node.title)
        case "ExternalLink":
            return _shown(node.title)
        case "Tag" if (tag := str(node.tag).lower()) not in _NO_PROSE_TAGS:
            return _shown(node.contents) or (" " if tag in ("br", "dd", "li") else "")
    return ""


class _Pages(Handler):
    def __init__(self, content: Content) -> None:
        self._content = content
        super().__init__()
        self.left_out = 0
        self._page: dict[str, str] = {}
        self._field: Gathered | None = None

    def start(self, name: str, attributes: Attributes) -> None:
        self._field = Gathered() if name in _FIELDS else None

    def text(self, text: str) -> None:
        if self._field:
            self._field.add(text)

    def end(self, name: str) -> None:
        if self._field:
            self._page[name], self._field = self._field.take(), None
        elif name == "page":
            self._read(self._page)
            self._page = {}

    def _read(self, page: dict[str, str]) -> None:
        content, title, wikitext = self._content, page.get("title", ""), page.get("text", "")
        if page.get("ns", "0").strip() != "0" or _REDIRECT.match(wikitext):
            self.left_out += 1
            return
        try:
            if text := wiki_text(wikitext):
                date = content.date(page.get("timestamp"))
                self.ready.append(Document(text, content.source, title or content.source, date))
        except Unreadable as error:
            content.problem(f'page "{title[:200]}": {error}')
