"""Which paragraphs of a page are its German prose."""

import logging
import re
import unicodedata
import warnings
from collections import Counter

from lxml.html import HtmlElement  # type: ignore[import-untyped, unused-ignore]

from ..document import Unreadable
from .language import is_foreign, is_german, is_other_language, words_of
from .markup import Block, blocks

with warnings.catch_warnings():
    warnings.filterwarnings("ignore", "SOCKS support")  # of its downloader, which is never used
    import trafilatura

_NO_LETTERS = re.compile(r"[\W_]+")
_LONGEST_SEARCH = 500_000  # letters; searching a longer text for each paragraph takes too long
_MOST_ELEMENTS = 10_000  # a larger page is kept whole: trafilatura would be too slow
_UNMISTAKABLE = 30  # letters; a shorter paragraph may stand within the main text by chance
_STRETCH = 16  # letters; shorter ones recur by chance, longer ones straddle more markup
_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6"}
_ITEMS = {"li", "dt", "dd"}
_LABEL = re.compile(
    r"^\W*(?:(?:foto|bild|grafik|quelle|autor|text|tag|schlagw[oö]rt|kategorie|stand)\w{0,3}:"
    r"|(?:anzeige|werbung|teilen|drucken|(?:\d+ )?kommentare?|weiterlesen)\W*$)|©",
    re.IGNORECASE,
)

# trafilatura logs every page that it finds empty, and callers report that themselves.
logging.getLogger("trafilatura").setLevel(logging.CRITICAL)


def main_blocks(tree: HtmlElement) -> list[Block]:
    """Return the paragraphs of the main text. Raises Unreadable.

    trafilatura chooses them, but their wording comes from the page, as in a feed.
    """
    found = blocks(tree)
    if sum(1 for _ in tree.iter()) > _MOST_ELEMENTS:
        return found
    try:
        extracted = trafilatura.extract(tree, include_comments=False) or ""
    except (ValueError, RecursionError) as error:
        raise Unreadable(f"broken HTML ({error})") from error
    lines = set(map(_letters, extracted.splitlines()))
    whole = _letters(extracted)[:_LONGEST_SEARCH]
    chosen: list[Block] = []
    passed_items: list[Block] = []  # trafilatura loses items of nested lists inside the main text
    follows_chosen = False
    for block in found:
        if key := _letters(block.text):
            may_be_part = follows_chosen or len(key) >= _UNMISTAKABLE or not block.is_link
            if follows_chosen := key in lines or (may_be_part and _is_mostly_in(key, whole)):
                chosen += [*passed_items, block]
                passed_items.clear()
            elif chosen and block.tag in _ITEMS and not block.is_link and is_german(block.text):
                passed_items.append(block)
    return chosen


def _is_mostly_in(letters: str, whole: str) -> bool:
    """Tell whether the main text has a paragraph, though trafilatura drops some inline markup."""
    if letters in whole:
        return True
    starts = range(0, len(letters) - _STRETCH + 1, _STRETCH)
    found = sum(letters[start : start + _STRETCH] in whole for start in starts)
    return found > 1 and 2 * found >= len(starts)


def german_paragraphs(found: list[Block], *, saved: bool = False) -> list[str]:
    """Return the German paragraphs. One that shows no language is judged by its page.

    On a German page, a list item is kept, and a heading or a line if more text follows. A `saved`
    file keeps all that is not foreign, as a text file would.
    """
    german = [is_german(block.text) for block in found]
    if not any(german):
        return []
    foreign = [not sure and _is_foreign(b.text) for b, sure in zip(found, german, strict=True)]
    if saved:
        return [block.text for block, out in zip(found, foreign, strict=True) if not out]
    lead = sum(len(b.text) * (g - f) for b, g, f in zip(found, german, foreign, strict=True))
    first = german.index(True)
    kept: list[str] = []
    for place, block in reversed(list(enumerate(found))):
        if german[place]:
            kept.append(block.text)
        elif lead > 0 and not foreign[place] and _may_be_prose(block):
            is_inside = bool(kept) and (block.tag in _HEADINGS or place > first)
            if is_inside or block.tag in _ITEMS:
                kept.append(block.text)
    return kept[::-1]


def _is_foreign(text: str) -> bool:
    return is_foreign(text) or is_other_language(Counter(words_of(text)))


def _may_be_prose(block: Block) -> bool:
    if block.tag in ("pre", "figcaption") or (block.is_link and block.tag not in _HEADINGS):
        return False
    return bool(words_of(block.text)) and not _LABEL.search(block.text)


def _letters(text: str) -> str:
    return _NO_LETTERS.sub("", unicodedata.normalize("NFC", text))
