"""The text in a field of a record: whether it is prose, and what it says without its markup."""

import html
import re
from collections.abc import Sequence

from ..document import Unreadable
from ..prose.language import is_german, words_of

_TAG = re.compile(
    r"</?(?:p|br|div|span|a|b|i|u|em|strong|[oud]l|li|h[1-6]|table|t[dhr]|img|font|su[bp]|html|hr"
    r"|blockquote|section|article|small|style|script|code|pre|figure)"
    r"(?:\s+[\w:-]+\s*=[^<>]{0,5000}+)?\s*/?>",
    re.I,
)
_ENTITY = re.compile(r"&(?:[a-zA-Z][a-zA-Z0-9]{1,30}|#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6});")
_BLANK_LINE = re.compile(r"\n\s*\n")
_BLOCK = re.compile(r"<(?:p|div|li|h[1-6]|table)\b", re.I)
_VALUES_JUDGED = 40
_CHARACTERS_JUDGED = 600
_FEWEST_WORDS = 4
_LEAST_PROSE = 0.3  # of a field's text; a shop's descriptions are often mere lists
_LEAST_DISTINCT = 0.1  # "in drei Tagen bei Ihnen" in every row is a label
_LONGEST_LABEL = 40


def field_text(value: str) -> str:
    """Return a field's text. One with neither HTML tags nor entities stays exactly as it is."""
    for _ in range(2):  # exports often escape what was HTML already
        if "<" in value and _TAG.search(value):
            if not _BLOCK.search(value):
                value = _BLANK_LINE.sub("<p>", value)
            return _unescaped(html_fragment_text(value))
        if "&" not in value:
            break
        value = _unescaped(value)
    return value


def html_fragment_text(fragment: str) -> str:
    from ..prose import markup  # its parser is slow to import

    return "\n\n".join(markup.paragraphs(markup.parse(fragment)))


def _unescaped(text: str) -> str:
    return _ENTITY.sub(lambda match: html.unescape(match[0]), text)


def is_prose(text: str, any_language: bool = False) -> bool:
    """Tell a sentence from a name, a code or a label."""
    start = text[:_CHARACTERS_JUDGED]
    if len(start.split()) < _FEWEST_WORDS:
        return False
    return any(map(str.islower, words_of(start))) if any_language else is_german(start)


def holds_prose(values: Sequence[str], any_language: bool = False) -> bool:
    """Tell whether the values of one field are prose."""
    spread = values[:: len(values) // _VALUES_JUDGED + 1]
    starts = [value[: 8 * _CHARACTERS_JUDGED] for value in spread]
    if len(set(starts)) < _LEAST_DISTINCT * len(starts) and max(map(len, starts)) < _LONGEST_LABEL:
        return False
    try:
        texts = [field_text(start)[:_CHARACTERS_JUDGED] for start in starts]
    except Unreadable:
        return False
    prose = sum(len(text) for text in texts if is_prose(text, any_language))
    return prose > _LEAST_PROSE * sum(map(len, texts))
