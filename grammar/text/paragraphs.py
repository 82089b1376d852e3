"""Text into normalised paragraphs, so that the way a file was saved changes no count."""

import re
import unicodedata
from collections.abc import Callable, Iterator

from ..words.function_words import CONJUNCTIONS
from . import mojibake

# Longer paragraphs are cut, so that a book on one line is counted in bounded memory.
LONGEST_PARAGRAPH = 100_000
# A text without blank lines is hard-wrapped only if its lines are at most this long...
_WIDEST_WRAP = 135
# ...and at least this share of them stops in mid-sentence where the next word would not fit.
_WRAPPED_SHARE = 0.4
# Wrapping is uneven in proportional type, so a line counts as full from this share of the width.
_FULL_LINE = 0.75
# Narrower than this, lines are more likely a list of words than wrapped prose.
_NARROWEST_WRAP = 20

_LIGATURES = {"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "ﬅ": "st", "ﬆ": "st"}
_REPLACEMENTS = {
    **dict.fromkeys(map(chr, (*range(0x20), *range(0x7F, 0xA0))), ""),
    **dict.fromkeys(map(chr, (*range(0x200B, 0x2010), *range(0x202A, 0x202F))), ""),
    **dict.fromkeys(map(chr, (*range(0x2060, 0x206A), 0x034F, 0xFEFF, 0xAD)), ""),
    **dict.fromkeys(map(chr, (*range(0x2000, 0x200B), 0x202F, 0x205F, 0x3000, 0x1680)), " "),
    **dict.fromkeys("\t\xa0\x1c\x1d\x1e\x1f", " "),
    **dict.fromkeys("\n\r\v\f\x85\u2028", "\n"),
    **dict.fromkeys("‐‑⸗", "-"),
    **_LIGATURES,
    "\u2029": "\n\n",
    "ſ": "s",
    "\u0364": "\u0308",  # the small e above an old umlaut
}
del _REPLACEMENTS["\n"]
_UNCLEAN = re.compile(f"[{re.escape(''.join(_REPLACEMENTS))}\ud800-\udfff]")
_PLAIN_ASCII = bytes((0x0A, *range(0x20, 0x7F)))
# Letters and signs that need no replacing or composing, and that start no mojibake.
_HARMLESS = re.compile(
    r"[\xa1-\xab\xae-\xc1\xc4\xc6-\xcb\xcd-\xe1\xe3-\xee\xf0-\u017e\u2012-\u2027€]*"
)
_SOFT_DIVISION = re.compile(r"(?:\xad|(?<=\w)¬)[ \t]*(?:\r\n?|\n)[ \t]*(?=\w)")
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]{0,30}[mK]")
_BLANK_LINES = re.compile(r"\n[ \n]*\n")
_BLANKS = re.compile("  +")
_FIRST_WORD = re.compile(r"(?:bzw|u|od)\.|\w*")
AFTER_SUSPENDED = CONJUNCTIONS | {"bis", "als", "wie", "noch", "u.", "od."}

# The steps that normalise a text before it is composed: each a pattern, and its replacement.
CLEANING: list[tuple[re.Pattern[str], Callable[[re.Match[str]], str]]] = [
    *[(mojibake.GARBLED, mojibake.meant)] * mojibake.MOST_ROUNDS,
    (_COLOUR_CODE, lambda _: ""),
    (_SOFT_DIVISION, lambda _: ""),
    (re.compile("\r\n"), lambda _: "\n"),
    (_UNCLEAN, lambda match: _REPLACEMENTS.get(match[0], "\ufffd")),
]


def paragraphs(text: str) -> list[str]:
    """Return a text's normalised paragraphs, each on one line.

    Blank lines separate them. In a text with neither these nor hard wrapping, each line is one.
    """
    text = normalised(text).strip()
    blocks = _BLANK_LINES.split(text)
    if len(blocks) == 1 and "\n" in text:
        lines = [line.strip() for line in text.split("\n")]
        if not _is_wrapped(lines):
            blocks = lines
    folded = [paragraph for block in blocks if (paragraph := _folded(block))]
    if len(text) <= LONGEST_PARAGRAPH:
        return folded
    return [piece for paragraph in folded for piece in _pieces(paragraph)]


def _pieces(paragraph: str) -> Iterator[str]:
    """Cut an overlong paragraph: after a full stop if there is one, else at a blank or anywhere."""
    start = 0
    while len(paragraph) - start > LONGEST_PARAGRAPH:
        limit = start + LONGEST_PARAGRAPH
        end = paragraph.rfind(". ", start, limit) + 1 or paragraph.rfind(" ", start, limit) + 1
        yield paragraph[start : end or limit].strip()
        start = end or limit
        start += paragraph[start] == " "
    yield paragraph[start:]


def normalised(text: str) -> str:
    """Return the text in NFC, without mojibake, ligatures, invisible signs and unusual spaces."""
    if is_clean(text):
        return text
    idle = None
    for pattern, replacement in CLEANING:
        if pattern is not idle:  # a repeated step has nothing to do once it has found nothing
            text, found = pattern.subn(replacement, text)
            idle = None if found else pattern
    return unicodedata.normalize("NFC", text)


def is_clean(text: str) -> bool:
    """Tell quickly that a text needs no normalising. False only means that it may."""
    # Dropping ASCII as bytes leaves a fiftieth of the text to look at.
    rare = text.encode(errors="surrogatepass").translate(None, _PLAIN_ASCII)
    return _HARMLESS.fullmatch(rare.decode(errors="surrogatepass")) is not None


def _folded(block: str) -> str:
    if "\n" in block:
        block = _unwrapped([line.strip() for line in block.split("\n")])
    return (_BLANKS.sub(" ", block) if "  " in block else block).strip()


def _is_wrapped(lines: list[str]) -> bool:
    lengths = sorted(map(len, lines))
    width = lengths[len(lengths) * 19 // 20]  # one long URL does not set the width
    if width > _WIDEST_WRAP:
        return False
    broken = sum(
        _is_divided(line)
        or (
            width >= _NARROWEST_WRAP
            and line.rstrip("\"'“”«»)")[-1:] not in ".!?:"
            and len(line) + 1 + len(following.partition(" ")[0]) > _FULL_LINE * width
        )
        for line, following in zip(lines, lines[1:], strict=False)
    )
    return broken >= _WRAPPED_SHARE * (len(lines) - 1)


def _is_divided(line: str) -> bool:
    return line.endswith("-") and line[-2:-1].isalnum()


def _unwrapped(lines: list[str]) -> str:
    pieces = []
    for line, following in zip(lines, [*lines[1:], ""], strict=True):
        pieces.append(_before(line, following) if _is_divided(line) else line + " ")
    return "".join(pieces)


def _before(line: str, following: str) -> str:
    """Return a line that ends in a hyphen, ready to be joined to the next.

    The hyphen goes in Kraft-|werk, stays in E-|Mail, and gets a blank in Ein-|und.
    """
    word = match[0] if (match := _FIRST_WORD.match(following)) else ""
    if not word[:1].isalnum() or word in AFTER_SUSPENDED:
        return line + " "
    if word[0].islower() and line[-2].islower():
        return line[:-1]
    return line
