"""Where the characters of a normalised paragraph stood in the text as it was passed in."""

import re
import unicodedata
from array import array
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from .paragraphs import CLEANING, is_clean, paragraphs

# Characters below U+0300 are composed already, and never combine with the one before them.
_COMPOSABLE = re.compile(r"(?s).?[^\x00-\u02ff]+")
_NOT_BLANK = re.compile(r"\S")
_LONGEST_CLUSTER = 8  # characters that can compose into one


class Located(NamedTuple):
    """A text, and for each of its characters the span of the original that it stands for."""

    text: str
    starts: Sequence[int]
    ends: Sequence[int]


class _Edit(NamedTuple):
    start: int
    end: int
    replacement: str


def located_paragraphs(text: str, offset: int = 0) -> Iterator[Located]:
    """Yield what `paragraphs` returns, with offsets that count from `offset`."""
    whole = _normalised(text, offset)
    at = 0
    for paragraph in paragraphs(text):
        first = _NOT_BLANK.search(whole.text, at)
        at = first.start() if first else at
        if whole.text.startswith(paragraph, at):
            start, at = at, at + len(paragraph)
            yield Located(paragraph, whole.starts[start:at], whole.ends[start:at])
        else:
            places = _places(paragraph, whole.text, at)
            at = places[-1] + 1
            starts, ends = (array("q", map(own.__getitem__, places)) for own in whole[1:])
            yield Located(paragraph, starts, ends)


def _normalised(text: str, offset: int) -> Located:
    """Take the steps of `normalised`, and note where each moves the characters."""
    end = offset + len(text)
    located = Located(text, range(offset, end), range(offset + 1, end + 1))
    if is_clean(text):
        return located
    idle = None
    for pattern, replacement in CLEANING:
        if pattern is not idle:
            found = pattern.finditer(located.text)
            edits = [_Edit(*match.span(), replacement(match)) for match in found]
            located, idle = _edited(located, edits), None if edits else pattern
    if unicodedata.is_normalized("NFC", located.text):
        return located
    return _edited(located, _compositions(located.text))


def _edited(old: Located, edits: Iterable[_Edit]) -> Located:
    pieces, starts, ends, at = [], array("q"), array("q"), 0
    for start, end, replacement in edits:
        pieces += [old.text[at:start], replacement]
        starts.extend([*old.starts[at:start], *[old.starts[start]] * len(replacement)])
        ends.extend([*old.ends[at:start], *[old.ends[end - 1]] * len(replacement)])
        at = end
    if not pieces:
        return old
    starts.extend(old.starts[at:])
    ends.extend(old.ends[at:])
    return Located("".join(pieces) + old.text[at:], starts, ends)


def _compositions(text: str) -> Iterator[_Edit]:
    """Yield the edits that bring a text into NFC, one for each letter with its accents."""
    for match in _COMPOSABLE.finditer(text):
        if unicodedata.is_normalized("NFC", match[0]):
            continue
        start, last = match.span()
        for end in range(start + 1, last + 1):
            if end == last or not _combines(
                text[max(start, end - _LONGEST_CLUSTER) : end], text[end]
            ):
                yield _Edit(start, end, _composed(text[start:end]))
                start = end


def _combines(before: str, character: str) -> bool:
    if unicodedata.combining(unicodedata.normalize("NFD", character)[0]):
        return True
    return _composed(before + character) != _composed(before) + _composed(character)


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def _places(paragraph: str, text: str, at: int) -> list[int]:
    """Return the place in `text` of each character of a paragraph that was folded onto one line.

    Folding drops only white space, and the hyphens of divided words.
    """
    places: list[int] = []
    for chunk in paragraph.split(" "):
        places.append(at)  # of the blank before the chunk, which no token holds
        at = text.index(chunk[0], at)
        if text.startswith(chunk, at):
            places += range(at, at + len(chunk))
            at += len(chunk)
            continue
        for character in chunk:
            places.append(at := text.index(character, at))
            at += 1
    return places[1:]
