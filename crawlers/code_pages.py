"""Detecting a text's 8-bit code page: the one under which its letters look most like German."""

import codecs
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

_USUAL = ("cp1252", "iso8859-15", "cp850", "mac-roman")  # Windows-1252 includes Latin-1
_DECLARED = re.compile(r"""(?:charset|encoding)\s*=\s*["']?([\w-]{1,40})""", re.I | re.A)
_HIGH_BYTE = re.compile(rb"(?s)(?=(.[\x80-\xff].))")
_SAMPLE = 2000  # how many bytes beyond ASCII are scored; more change no verdict
# What a character adds to a code page's score: most for an umlaut, less for a sign or other letter.
_UMLAUT, _SIGN, _FOREIGN_LETTER, _MISPLACED = 3.0, 2.5, 1.0, -2.0
_CLEAR_LEAD = 1.0  # the score to win by; more refuses more short texts, less garbles more
_ONLY_BEFORE_WORDS = "„‚"
_BESIDE_WORDS = "“”‘»«›‹…€§°•·²³½¼¾©®£µ"
_ALSO_IN_WORDS = "’´–—\xa0\xad"


def plausible(data: bytes, claims: str = "") -> list[str]:
    """Return the best code page, then any that spell other words and fit about as well.

    A declaration in `claims` settles a tie. The list is empty if no reading looks like text.
    """
    places = Counter(m[1] for m in islice(_HIGH_BYTE.finditer(b" " + data + b" "), _SAMPLE))
    declared = list(_declared(claims))
    readings = {
        name: [place.decode(name, "replace").ljust(3) for place in places]
        for name in (*declared, *_USUAL)
    }
    scores = {
        name: sum(_fit(*text) * n for text, n in zip(reading, places.values(), strict=True))
        for name, reading in readings.items()
    }
    best = max(scores, key=scores.__getitem__)
    close = [name for name in scores if scores[best] - scores[name] < _CLEAR_LEAD]
    if close[0] in declared:
        return close[:1]
    if scores[best] < 0:
        return []
    letters = {name: [t[1] if t[1].isalpha() else "" for t in readings[name]] for name in close}
    return [best, *(name for name in close if letters[name] != letters[best])]


def _fit(before: str, character: str, after: str) -> float:
    if character in _ALSO_IN_WORDS:
        return _SIGN if character in "’´\xad" or not after.islower() else _FOREIGN_LETTER
    if character in _ONLY_BEFORE_WORDS:
        return _MISPLACED if before.isalpha() else _SIGN
    if character in _BESIDE_WORDS:
        return _MISPLACED if before.isalpha() and after.isalpha() else _SIGN
    if character == "ß":
        return _UMLAUT if before.lower() in "aeiouäöü" else 0  # Halß, Gro-ße, or ß itself
    if "\u2500" <= character <= "\u259f":  # frames and blocks come in runs
        return _MISPLACED if (before + after).isascii() else 0
    if character in "ﬁﬂ":  # Mac Roman has them, but hardly a text
        return 0 if after.islower() else _MISPLACED
    if not character.isalpha():
        return _MISPLACED if before.isalpha() and after.isalpha() else 0
    if not before.isalpha() and not after.isalpha():
        return _FOREIGN_LETTER if character == "à" else 0
    if (before.islower() and character.isupper()) or (character.islower() and after.isupper()):
        return _MISPLACED
    if not (before + after).isascii() and character not in "äöüÄÖÜ":  # a run: another script
        return _MISPLACED if not before.isascii() and not after.isascii() else 0
    return _UMLAUT if character in "äöüÄÖÜ" else _FOREIGN_LETTER


def _declared(claims: str) -> Iterator[str]:
    """Yield the 8-bit code pages that headers or meta tags declare.

    Latin-1 is left out: it is every server's default, and means Windows-1252.
    """
    for label in _DECLARED.findall(claims)[:2]:
        with suppress(LookupError):
            name = codecs.lookup(label).name
            is_legacy = name.startswith(("iso8859", "cp125", "cp85", "cp437", "mac-"))
            if is_legacy and name != "iso8859-1":
                yield name
