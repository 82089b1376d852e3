"""Completes the words of a coordination that leave a shared part out: Strom- und Gaspreise."""

from collections.abc import Callable, Sequence
from itertools import accumulate

from ...grammar import compounds
from ...grammar.spelling import capitalised
from ...store import View
from .splitting import split

_LONGEST_WORD = 100
_IN_TEXT = 2  # occurrences that attest a word; one may be a typing error
_PREFIXES = compounds.PARTICLES | compounds.PREFIXES


def completed_lemmas(
    view: View, conjuncts: Sequence[str], lemma_of: Callable[[str], str]
) -> list[str | None]:
    """Return for each word of a coordination its completed lemma.

    `conjuncts` are the words with their hyphens, and without commas and conjunctions. A word gets
    None if it lacks nothing, or if its neighbours do not show what it lacks.
    """
    return [form and lemma_of(form) for form in completed_forms(view, conjuncts)]


def completed_forms(view: View, conjuncts: Sequence[str]) -> list[str | None]:
    """Return the completed words: Warenein- and -ausfuhr give Wareneinfuhr and Warenausfuhr."""
    if not all(0 < len(word.strip("-")) <= _LONGEST_WORD for word in conjuncts):
        return [None] * len(conjuncts)
    words = list(conjuncts)
    donor = None
    for at in reversed(range(len(words))):
        if not words[at].endswith("-"):
            donor = words[at]
        elif donor:
            if donor.startswith("-"):  # it has lost its capital with its start
                donor = (
                    capitalised(donor.lstrip("-")) if words[0][0].isupper() else donor.lstrip("-")
                )
            words[at] = _with_end(view, words[at].rstrip("-"), donor) or words[at]
    donor = None
    for at, word in enumerate(words):
        if not word.startswith("-"):
            donor = word
        elif donor:
            words[at] = _with_start(view, donor, word.lstrip("-")) or word
    return [
        new if new != old and new == new.strip("-") else None
        for old, new in zip(conjuncts, words, strict=True)
    ]


def _with_end(view: View, start: str, donor: str) -> str | None:
    """Return `start` with the end of `donor`, cut where that gives a known word if possible."""
    borders = _borders(view, donor)
    prefix = _prefix(donor)
    if prefix and _ends_in_prefix(start) and (not borders or prefix < borders[0]):
        borders.insert(0, prefix)
    for at, end in zip(borders, [*borders[1:], None], strict=False):
        joined = _joined(view, start, donor, at)
        if _is_known(view, joined):
            return joined
        if end and _is_known(view, donor[at:]) and _is_known(view, start + donor[at:end]):
            return joined
    if not borders:
        cuts = (len(donor) - len(end) for _, end in compounds.cuts(donor.lower()))
        borders = [at for at in cuts if _is_known(view, start + donor[at:])]
        return _joined(view, start, donor, borders[0]) if borders else None
    # The shared end is a word: Wohlstandsverlust lends Verlust, and no Standsverlust.
    at = next((at for at in borders if _is_known(view, donor[at:])), borders[-1])
    return _joined(view, start, donor, at)


def _joined(view: View, start: str, donor: str, at: int) -> str:
    """Join `start` to the donor's end, with a hyphen after an acronym, a number or a name."""
    end, is_noun = donor[at:], donor.rpartition("-")[2][:1].isupper()
    is_plain = start[-1].islower() and (donor[at - 1] != "-" or _is_known(view, start + end))
    if not is_plain:
        return f"{start}-{capitalised(end) if is_noun and donor[at - 1] != '-' else end}"
    word = start + _lowered(end)
    return capitalised(word) if is_noun else _lowered(word)


def _with_start(view: View, donor: str, end: str) -> str | None:
    """Return `end` after the start of `donor`, cut where that gives a known word if possible."""
    borders = _borders(view, donor)[::-1] or [at for at in [_prefix(donor)] if at]
    words = [donor[:at] + (end if donor[at - 1] == "-" else _lowered(end)) for at in borders]
    return next((word for word in words if _is_known(view, word)), words[0] if words else None)


def _borders(view: View, word: str) -> list[int]:
    """Return the places where the parts of a word meet."""
    for best in split(view, word)[:1]:
        *borders, length = accumulate(len(part.text + part.link) for part in best.parts)
        if length == len(word):  # it differs if umlauts were restored
            return borders
    return []


def _prefix(word: str) -> int:
    """Return the length of the longest prefix that the word starts with, or 0."""
    lengths = range(len(word) - compounds.SHORTEST_HEAD, 1, -1)
    return next((length for length in lengths if word[:length].lower() in _PREFIXES), 0)


def _ends_in_prefix(start: str) -> bool:
    return start.lower().endswith(tuple(_PREFIXES))


def _is_known(view: View, word: str) -> bool:
    key = word.lower()
    if view.listed.records(key):
        return True
    seen = view.evidence.get(key)
    return seen is not None and seen.tf >= _IN_TEXT


def _lowered(text: str) -> str:
    return text[:1].lower() + text[1:]
