"""What the engine does to a word's letters, which the tables must foresee."""

import re
from collections.abc import Mapping

_PLAIN_LETTERS = {
    "a": "àáâãå", "c": "çčć", "e": "èéêë", "i": "ìíîï", "n": "ñ", "o": "òóôõø", "s": "š",
    "u": "ùúû", "z": "ž",
}  # fmt: skip
_IN_LOWER_CASE = {
    **{"ae": "ä", "oe": "ö", "ue": "ü", "a\u0308": "ä", "o\u0308": "ö", "u\u0308": "ü"},
    # The longest match wins, so Bauer, Feuer, Säue and Quelle get no ü.
    **{"aue": "aue", "eue": "eue", "äue": "äue", "aeue": "äue", "que": "que"},
    **{accented: plain for plain, letters in _PLAIN_LETTERS.items() for accented in letters},
    **{"\u00ad": "", "\u0300": "", "\u0301": "", "ﬁ": "fi", "ﬂ": "fl"},
}
# The rules of the engine's character filter. It runs before the text is put in lower case.
RESPELLINGS: Mapping[str, str] = {
    case(old): case(new)
    for case in (str.upper, str.capitalize, str.lower)
    for old, new in _IN_LOWER_CASE.items()
    if len(case(old)) == len(old)
}
_RESPELLED = re.compile("|".join(sorted(_IN_LOWER_CASE, key=len, reverse=True)))

# The two rounds of Lucene's light German stemmer. The dots are the letters that must remain.
_FIRST_ENDING = re.compile(r"(?:(?<=...)(?:ern|e[mnrs]|e)|(?<=..[bdfghklmnt])s)$")
_SECOND_ENDING = re.compile(r"(?:(?<=...)(?:est|e[nr])|(?<=..[bdfghklmnt])st)$")
_LONGEST_ENDING = 3


def key(word: str) -> str:
    """Return a word as the table of forms gets it: Haeuser gives häuser, and Café gives cafe."""
    return _RESPELLED.sub(lambda found: _IN_LOWER_CASE[found[0]], word.lower())


def without_sharp_s(form: str) -> str:
    return form.replace("ß", "ss")


def stem(form: str) -> str:
    """Return what the engine makes of a `key` that no table lists: häusern gives haus."""
    form = without_sharp_s(form).replace("ä", "a").replace("ö", "o").replace("ü", "u")
    for ending in _FIRST_ENDING, _SECOND_ENDING:
        if found := ending.search(form, len(form) - _LONGEST_ENDING):
            form = form[: found.start()]
    return form
