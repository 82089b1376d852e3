"""Parsing HTML as a browser does, within limits on the work that it may cause."""

import re
from collections import defaultdict

from selectolax.lexbor import LexborHTMLParser

from ..document import Unreadable

MOST_TAGS = 1_000_000
DEEPEST = 4000
MOST_ATTRIBUTES = 500  # of one tag; the parser compares each with all before it
# The parser looks through all open elements at each tag, and copies unclosed formatting into each
# new paragraph. Either limit stands for about a second.
_MOST_LOOKS = 200_000_000
_MOST_COPIES = 1_000_000


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


_VOID = _names("area base br col embed hr img input link meta param source track wbr")
_CLOSED_BY_THE_NEXT = _names("a p li dt dd td th tr")
_FORMATTING = _names("b big code em font i nobr s small strike strong tt u")
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_SELF_CLOSED = re.compile(r"""<([a-z][\w:-]*+)((?:\s[^<>]*["'\s])?)/>""", re.IGNORECASE)
_OPTION = re.compile(r"<option\b", re.IGNORECASE)  # never prose, and thousands parse slowly
_TABLE_PART = re.compile(r"\s*<t[dhr][\s>]", re.IGNORECASE)
_TAG = re.compile(
    r"<!--.*?(?:-->|\Z)|<(script|style)\b.*?(?:</\1|\Z)|<(/?)([a-z][^\s/>]*+)([^>]*+)",
    re.IGNORECASE | re.DOTALL,
)
_QUOTED = re.compile(r"""=\s*(?:"[^"]*"?|'[^']*'?)""")


def browser_tree(markup: str) -> LexborHTMLParser:
    """Return the tree of a page or a fragment. Raises Unreadable beyond the limits."""
    if markup.count("<") > MOST_TAGS:
        raise Unreadable(f"HTML with more than {MOST_TAGS:,} tags")
    markup = _OPTION.sub("<wbr", _SELF_CLOSED.sub(_with_end_tag, printable(markup)))
    _refuse_if_costly(markup)
    # Outside a table, cells would be run together.
    return LexborHTMLParser(f"<table>{markup}" if _TABLE_PART.match(markup) else markup)


def printable(text: str) -> str:
    return _CONTROLS.sub(" ", text)


def _with_end_tag(tag: re.Match[str]) -> str:
    """Spell out XHTML's <title/>, which as HTML would swallow the rest of the page."""
    return tag[0] if tag[1].lower() in _VOID else f"<{tag[1]}{tag[2]}></{tag[1]}>"


def _refuse_if_costly(markup: str) -> None:
    """Estimate the parser's work from the tags that are open at each point."""
    unclosed: defaultdict[str, int] = defaultdict(int)
    styles: defaultdict[str, dict[str, None]] = defaultdict(dict)  # equal ones are not copied
    depth = styled = looks = copies = 0
    for _, ends, name, attributes in _TAG.findall(markup):
        name = name.lower()
        looks += depth
        if len(attributes) > MOST_ATTRIBUTES < len(_QUOTED.sub(" ", attributes).split()):
            raise Unreadable(f"an HTML tag with more than {MOST_ATTRIBUTES} attributes")
        if name in _FORMATTING:
            styled -= len(styles[name])
            if not ends:
                styles[name][attributes] = None
            elif styles[name]:
                styles[name].popitem()
            styled += len(styles[name])
        else:
            copies += styled
        if name and name not in _VOID and name not in _CLOSED_BY_THE_NEXT:
            step = -min(1, unclosed[name]) if ends else 1
            unclosed[name] += step
            depth += step
        if depth > DEEPEST or looks > _MOST_LOOKS or copies > _MOST_COPIES:
            raise Unreadable("HTML nested too deep, or with thousands of unclosed tags")
