"""The key under which the store counts a word, and what a typed word may stand for."""

import re
from itertools import combinations, islice

from ..grammar.spelling import modern_spellings

_UMLAUTS = {"ae": "ä", "oe": "ö", "ue": "ü"}
_DIGRAPH = re.compile(r"ae|oe|(?<![aeq])ue")  # Bauer, Feuer and Quelle hide no ü
_MOST_UMLAUTED = 16  # the variants double with each site


def key_of(word: str) -> str:
    """Return the key that the store counts a word under, as `word_type` does.

    Only unusual words load the tokenizer, which would slow a lookup's start.
    """
    if word.replace("-", "").isalnum() and "In" not in word[1:]:
        return word.lower()
    from ..grammar.text.tokens import word_type

    return word_type(word)


def umlaut_spellings(key: str) -> list[str]:
    """Return what a key typed without umlauts may stand for: groesse -> grösse, größe."""
    sites = list(_DIGRAPH.finditer(key))
    choices = (c for size in range(len(sites), 0, -1) for c in combinations(sites, size))
    spellings = []
    for chosen in islice(choices, _MOST_UMLAUTED):
        word = key
        for site in reversed(chosen):
            word = word[: site.start()] + _UMLAUTS[site[0]] + word[site.end() :]
        spellings += [word, *modern_spellings(word)]
    return spellings
