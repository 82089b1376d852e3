"""Umlauts, and the way from old and Swiss spellings to today's."""

import re
from functools import lru_cache
from itertools import islice, product

from .lazy_pattern import LazyPattern

VOWELS = "aeiouyäöü"

_UMLAUTS = {"a": "ä", "o": "ö", "u": "ü", "au": "äu", "aa": "ä", "oo": "ö"}
# The last full vowel; only consonants and an unstressed -e, -el, -er or -en may follow it.
_UMLAUT_SITE = LazyPattern(
    r"(?<![aeiouäöü])(au|aa|oo|a|o|u)(?=(?:[^aeiouyäöü]*|[^aeiouyäöü]+e[lrn]?)$)", re.IGNORECASE
)
_PLAIN = str.maketrans("äöüÄÖÜ", "aouAOU")
_LAST_UMLAUT = LazyPattern(r"[äöüÄÖÜ](?=u?[^aeiouyäöü]*(?:e[lrn]?)?$)")
# Where spellings differ: Fluß, Strasse, and the consonant lost in Schiffahrt.
_SPELLING_SITE = re.compile(r"(ß|ss|(?:ff|ll|mm|nn|pp|rr|tt)(?=[aeiouäöü]))")
_MOST_SPELLINGS = 32  # the variants double with each site


@lru_cache(maxsize=4096)  # the learner asks for one lemma in class after class
def umlauted(stem: str) -> str | None:
    """Return the stem with its umlaut (Haus -> Häus), or None if it cannot take one."""
    site = _UMLAUT_SITE.search(stem)
    if site is None:
        return None
    umlaut = _UMLAUTS[site[1].lower()]
    if site[1][0].isupper():
        umlaut = umlaut.capitalize()
    return stem[: site.start()] + umlaut + stem[site.end() :]


def without_umlaut(stem: str) -> tuple[str, ...]:
    """Return the stems that `umlauted` turns into this one: Säl -> Sal, Saal."""
    site = None if stem.isascii() else _LAST_UMLAUT.search(stem)
    if site is None:
        return ()
    before, vowel, after = stem[: site.start()], site[0].translate(_PLAIN), stem[site.end() :]
    stems = (before + vowel + after, before + vowel + vowel.lower() + after)
    return tuple(plain for plain in stems if umlauted(plain) == stem)


def capitalised(word: str) -> str:
    """Spell a word type as a noun: haus -> Haus."""
    return word[:1].upper() + word[1:]


def modern_spellings(word: str) -> list[str]:
    """Return what an old or Swiss spelling may stand for, fewest changes first.

    Only a lexicon can tell which of them is a word: Fluß is Fluss, but Floß stays.
    """
    pieces = _SPELLING_SITE.split(word)
    if len(pieces) == 1:
        return []
    if len(pieces) == 3:
        return [pieces[0] + _respelled(pieces[1]) + pieces[2]]
    choices = [
        (piece, _respelled(piece)) if index % 2 else (piece,) for index, piece in enumerate(pieces)
    ]
    variants = list(islice(product(*choices), 1, _MOST_SPELLINGS))
    variants.sort(key=lambda variant: sum(a != b for a, b in zip(variant, pieces, strict=True)))
    return ["".join(variant) for variant in variants]


def _respelled(site: str) -> str:
    return {"ß": "ss", "ss": "ß"}.get(site, site + site[0])
