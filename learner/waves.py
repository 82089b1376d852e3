"""Orders words for learning: a noun's forms stay together, and heads precede their compounds."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby

from ..grammar.compounds import SHORTEST_PART

_ENDING_LETTERS = "ensrmauio"


def family_key(word: str) -> str:
    """Return a key that all forms of a noun share: Klöstern and Kloster give klost."""
    if not word.isascii():
        word = word.replace("ä", "a").replace("ö", "o").replace("ü", "u").replace("ß", "ss")
    return word.rstrip(_ENDING_LETTERS)


def wave_of(word: str) -> int:
    """Return the number of the wave, the round of learning, in which a word is judged.

    Longer words come later. Only a head from an earlier wave counts, so no verdict needs itself.
    """
    return len(family_key(word)) // SHORTEST_PART


def waves(words: Iterable[str], size: int) -> Iterator[list[list[str]]]:
    """Yield each wave as batches of whole families, of about `size` words."""
    by_wave = defaultdict(list)
    for word in words:
        by_wave[wave_of(word)].append(word)
    for wave in sorted(by_wave):
        batches: list[list[str]] = [[]]
        for _, family in groupby(sorted(by_wave.pop(wave), key=_backwards), _backwards):
            if len(batches[-1]) >= size:
                batches.append([])
            batches[-1] += family
        yield batches


def _backwards(word: str) -> str:
    """Return the family's key backwards, so that neighbours share heads."""
    return family_key(word)[::-1]
