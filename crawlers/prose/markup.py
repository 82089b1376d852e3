"""Cutting HTML into paragraphs. Pages and feeds are cut alike, so an article counts once."""

import re

from lxml import etree, html  # type: ignore[import-untyped, unused-ignore]
from lxml.html import HtmlElement  # type: ignore[import-untyped, unused-ignore]

DEEPEST = 255  # libxml2 nests no further

_BLOCKS = frozenset(
    """address article blockquote body br caption center dd details div dl dt fieldset figcaption
    figure form h1 h2 h3 h4 h5 h6 header hr li main ol p pre section summary table td th tr ul
    """.split()  # noqa: SIM905
)
_NO_PROSE = frozenset(
    """aside audio button canvas del dialog footer head iframe label nav noscript object rp rt
    script select style svg template textarea video""".split()  # noqa: SIM905
)
_NO_PROSE_ROLES = {"alertdialog", "banner", "contentinfo", "dialog", "navigation"}
_NO_PROSE_NAMES = re.compile(
    r"cookie|consent|gdpr|onetrust|usercentrics|didomi|sp_message|cmpbox|sr-only|visually-?hidden"
    # Only as whole names: "has-menu" may be a frame around the text.
    r"|(?<!\S)(?:(?:main|site|top|page|haupt)[-_]?)?"
    r"(?:nav|navi|navbar|navigation|menu|menue|footer|breadcrumbs?)(?!\S)",
    re.IGNORECASE,
)
_FRAMES = ("html", "body", "main", "article")
_INVISIBLE = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# The parser would drop whatever follows these, and browsers do not.
_EARLY_END = re.compile(r"</(?:body|html)\s*>", re.IGNORECASE)


def parse(markup: str) -> HtmlElement:
    """Return the tree of a page or a fragment, without the parts that hold no prose."""
    parser = html.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    cleaned = _EARLY_END.sub("", _CONTROLS.sub(" ", markup))
    try:
        tree = html.document_fromstring(cleaned.encode(), parser)
    except etree.LxmlError:  # there is no element at all
        return html.Element("html")
    if is_too_deep(tree):  # clearing elements could hide the depth from the caller's check
        return tree
    for element in [e for e in tree.iterdescendants() if _holds_no_prose(e)]:
        tail = element.tail
        element.clear()
        element.tag = "br" if element.tag in _BLOCKS else "span"
        element.tail = tail and _CONTROLS.sub(" ", tail)
    return tree


def is_too_deep(tree: HtmlElement) -> bool:
    """Tell whether the parser reached its depth limit, where it silently drops the rest."""
    depth, element = 1, tree
    while len(element):
        depth, element = depth + 1, element[-1]
    return depth >= DEEPEST


def paragraphs(tree: HtmlElement) -> list[str]:
    pieces = []
    for event, element in etree.iterwalk(tree, events=("start", "end")):
        if element.tag in _BLOCKS:
            pieces.append("\0")
        pieces.append((element.text if event == "start" else element.tail) or "")
    blocks = "".join(pieces).split("\0")
    return [paragraph for block in blocks if (paragraph := " ".join(block.split()))]


def _holds_no_prose(element: HtmlElement) -> bool:
    if element.tag in _NO_PROSE:
        return True
    suspect = (
        element.get("hidden") is not None
        or element.get("role") in _NO_PROSE_ROLES
        or _INVISIBLE.search(element.get("style", ""))
        or _NO_PROSE_NAMES.search(f"{element.get('id', '')} {element.get('class', '')}")
    )
    # A frame around the whole article may be called "cookies-not-set".
    return bool(suspect) and next(element.iter(*_FRAMES), None) is None
