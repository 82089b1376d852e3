"""Cutting HTML into paragraphs. Pages and feeds are cut alike, so an article counts once."""

import re
from dataclasses import dataclass

from lxml import etree, html  # type: ignore[import-untyped, unused-ignore]
from lxml.html import HtmlElement  # type: ignore[import-untyped, unused-ignore]
from selectolax.lexbor import LexborHTMLParser, LexborNode

from .browser import browser_tree, printable

_DEEPEST = 200  # deeper elements give their text to an ancestor, as in a browser
_LEAST_ARTICLE = 200  # characters; a page that shows less may hold its article in an odd place

_BLOCKS = frozenset(
    """address article aside blockquote body br caption center dd details div dl dt fieldset
    figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section summary
    table td th tr ul""".split()  # noqa: SIM905
)
_NO_PROSE = frozenset(
    """audio canvas del dialog head iframe noembed noframes noscript object rp rt script select
    style svg template textarea title video""".split()  # noqa: SIM905
)
_MARGINS = frozenset({"aside", "button", "footer", "label", "nav"})
_NO_PROSE_ROLES = {"alertdialog", "banner", "contentinfo", "dialog", "navigation"}
_CONSENT_NAMES = ("cookie", "consent", "gdpr", "onetrust", "usercentrics", "didomi", "sp_message",
                  "cmpbox")  # fmt: skip
_NO_PROSE_NAMES = re.compile(
    "|".join(_CONSENT_NAMES) + r"|sr-only|visually-?hidden"
    # Only as whole names: "has-menu" may be a frame around the text.
    r"|(?<!\S)(?:(?:main|site|top|page|haupt)[-_]?)?"
    r"(?:nav|navi|navbar|navigation|menu|menue|footer|breadcrumbs?)(?!\S)",
    re.IGNORECASE,
)
_INVISIBLE = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_NAME = re.compile(r"[a-z][a-z0-9-]*")  # lxml refuses some names that browsers take
_TELLING_TAGS = frozenset("h1 h2 h3 h4 h5 h6 li dt dd td th pre figcaption".split())  # noqa: SIM905


@dataclass(frozen=True, slots=True)
class Block:
    """A paragraph of a page."""

    text: str
    tag: str = "p"  # of the nearest heading, list item, cell, caption or listing around it
    is_link: bool = False  # it has no letter outside a link


def parse(markup: str) -> HtmlElement:
    """Return the tree of a page or a fragment, without the parts that hold no prose.

    Raises Unreadable if the markup is beyond the parser's limits.
    """
    return prose_tree(browser_tree(markup))


def prose_tree(page: LexborHTMLParser) -> HtmlElement:
    """Return what a page shows outside its navigation, margins and dialogs.

    If that is next to nothing, a margin that holds an article is kept. So is a hidden article,
    which a script would show, unless the page may be hiding it until the reader consents.
    """
    articles = _ancestors(page, "main, article")
    tree = _Copy(articles, margins=_ancestors(page, "main"), hidden=set()).of(page)
    shown = sum(len(block.text) for block in blocks(tree) if not block.is_link)
    if shown >= _LEAST_ARTICLE or (shown and tree.find(".//article") is not None):
        return tree
    hidden = set() if shown or asks_consent(page) else articles
    return _Copy(articles, margins=articles, hidden=hidden).of(page)


def asks_consent(page: LexborHTMLParser) -> bool:
    """Tell whether the page has a consent dialog, or the empty frame for one."""
    named = (f"body [{key}*={name} i]" for name in _CONSENT_NAMES for key in ("id", "class"))
    frames = _ancestors(page, "main, article")
    return any(n.mem_id not in frames and n.tag != "script" for n in page.css(", ".join(named)))


def paragraphs(tree: HtmlElement) -> list[str]:
    return [block.text for block in blocks(tree)]


def blocks(tree: HtmlElement) -> list[Block]:
    found: list[Block] = []
    pieces: list[str] = []
    tags, links, is_link = ["p"], 0, True

    def end_block() -> None:
        if text := " ".join("".join(pieces).split()):
            found.append(Block(text, tags[-1], is_link))
        pieces.clear()

    for event, element in etree.iterwalk(tree, events=("start", "end")):
        tag, starts = element.tag, event == "start"
        if tag in _BLOCKS:
            end_block()
            is_link = True
            if tag in _TELLING_TAGS:
                tags = [*tags, tag] if starts else tags[:-1]
        elif tag == "a" and element.get("href"):
            links += 1 if starts else -1
        if piece := element.text if starts else element.tail:
            pieces.append(piece)
            is_link = is_link and (links > 0 or not any(map(str.isalpha, piece)))
    end_block()
    return found


def _ancestors(page: LexborHTMLParser, selector: str) -> set[int]:
    """Return the identities of the selected elements, and of all that hold one."""
    found: set[int] = set()
    node: LexborNode | None
    for node in page.css(selector):
        while node is not None and node.mem_id not in found:
            found.add(node.mem_id)
            node = node.parent
    return found


@dataclass(frozen=True, slots=True)
class _Copy:
    """Copies a page's prose to lxml, which trafilatura needs. Each set names elements to spare."""

    named: set[int]  # a frame around the whole article may be called "cookies-not-set"
    margins: set[int]
    hidden: set[int]

    def of(self, page: LexborHTMLParser) -> HtmlElement:
        builder = etree.TreeBuilder(parser=html.HTMLParser())
        builder.start("html", {})
        opened: list[tuple[LexborNode, str]] = []
        node = page.body
        while node is not None or opened:
            if node is None:
                node, tag = opened.pop()
                if len(opened) < _DEEPEST:
                    builder.end(tag)
                else:
                    _part(builder, tag)
            elif (tag := node.tag or "-") == "-text":
                builder.data(printable(node.text_content or ""))
            elif not tag.startswith("-"):
                values = {k: printable(v or "") for k, v in node.attributes.items()}
                if opened and self._holds_no_prose(node.mem_id, tag, values):
                    _part(builder, tag)
                else:
                    if tag in _MARGINS or not _NAME.fullmatch(tag):
                        tag, values = "div" if tag in _BLOCKS else "span", {}
                    if len(opened) < _DEEPEST:
                        builder.start(tag, {k: v for k, v in values.items() if _NAME.fullmatch(k)})
                    else:
                        _part(builder, tag)
                    opened.append((node, tag))
                    node = node.first_child
                    continue
            node = node.next if opened else None
        builder.end("html")
        return builder.close()

    def _holds_no_prose(self, identity: int, tag: str, values: dict[str, str]) -> bool:
        if tag in _NO_PROSE or (tag in _MARGINS and identity not in self.margins):
            return True
        if "hidden" in values or _INVISIBLE.search(values.get("style", "")):
            return identity not in self.hidden
        return identity not in self.named and bool(
            values.get("role") in _NO_PROSE_ROLES
            or _NO_PROSE_NAMES.search(f"{values.get('id', '')} {values.get('class', '')}")
        )


def _part(builder: etree.TreeBuilder, tag: str) -> None:
    """Keep apart the text on either side of a block that is left out."""
    if tag in _BLOCKS:
        builder.start("br", {})
        builder.end("br")
