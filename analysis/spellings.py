"""The key under which the store counts a word, and what a typed word may stand for."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import combinations, islice
from typing import NamedTuple

from ..grammar.spelling import modern_spellings

LONGEST_GUESS = 200  # letters; far beyond any real word, and it bounds the search for parts

_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u2060\ufeff"))
_UMLAUTS = {"ae": "ä", "oe": "ö", "ue": "ü"}
_DIGRAPH = re.compile(r"ae|oe|(?<![aeq])ue")  # Bauer, Feuer and Quelle hide no ü
_EXCHANGEABLE = re.compile(_DIGRAPH.pattern + "|ss|ß")
_PLAIN = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss"})
_MOST_UMLAUTED = 16  # the variants double with each site

# How usual each way of typing is. A Swiss reading must be 16 times as common as a literal one to
# lead: Strasse is Straße, but Masse stays Masse. Capitals have no ß, so there it costs little.
_SWISS, _SWISS_IN_CAPITALS = 1 / 16, 1 / 2
_RESPELLED = 1 / 16
_CLIPPED = 1 / 64

_GENDERED_ENDING = re.compile(r"(\w{3,}?)(?:[*:_·]|/-?|\(-?)(e[mnrs]?|[mnrs])\)?")
_GENDERED_CAPITAL = re.compile(r"[^\W\d_][a-zäöüß]{2,}(?:E[mnr]?|(?<=e)[MNR])")
_GENDERED_PAIR = re.compile(r"([^\W\d_]{2,6})[*:_·/]([^\W\d_]{2,6})")
_APOSTROPHES = "'’´`"
_SPOKEN = {
    spoken: written
    for written, forms in {
        "ist": "is isses",
        "nicht": "nich nit net ned",
        "nichts": "nix nischt",
        "ein": "n",
        "eine": "ne",
        "einen": "nen nenn",
        "einem": "nem",
        "einer": "ner",
        "jetzt": "jetz",
        "haben": "ham hamm hamwa hammer",
        "sind": "simma",
        "einmal": "eima",
        "mal": "ma",
    }.items()
    for spoken in forms.split()
}


class Spelling(NamedTuple):
    """A form that a typed word may stand for."""

    form: str  # in lower case
    usual: float  # how usual it is to type the form so, from 0 to 1
    feature: str = ""  # one that the form must have: kannste is only ever a second person


class _Clipping(NamedTuple):
    pattern: re.Pattern[str]
    replacement: str
    feature: str


_FINITE = "VerbForm=Fin"
_SECOND_PERSON = "Number=Sing|Person=2"
_CLIPPINGS = [
    _Clipping(re.compile(pattern), replacement, feature)
    for pattern, replacement, feature in (
        (r"(?<=..)([sßz]t)[eu]$", r"\1", _SECOND_PERSON),  # kannste, hastu
        (r"(?<=..)s$", "", _FINITE),  # gibts
        (r"(?<=..[^e])s$", "e", _FINITE),  # wärs
        (r"(?<=..[^e])$", "e", _FINITE),  # hätt
        (r"(?<=..[^en])n$", "en", "VerbForm="),  # gehn, gesehn
        (r"(?<=..[^e])n(e[mnrs]?)$", r"en\1", "Case="),  # verlorne
        (r"(?<=[aeiouäöü][^aeiouäöü])([lr])e$", r"e\1e", _FINITE),  # ich wandre
        (r"^((?:.*ge|.*[^aeiou]e).+)ed$", r"\1t", "VerbForm=Part"),  # geliked
        (r"^(.*ge.+[dt])ed$", r"\1et", "VerbForm=Part"),  # geposted
    )
]


def normalised(word: str) -> str:
    """Return the word without what pasting leaves: decomposed umlauts, ligatures, soft hyphens."""
    return unicodedata.normalize("NFKC", word).translate(_INVISIBLE).strip()


def key_of(word: str) -> str:
    """Return the key that the store counts a word under, as `word_type` does.

    Only unusual words load the tokenizer, which would slow a lookup's start.
    """
    if word.replace("-", "").isalnum() and "In" not in word[1:]:
        return word.lower()
    from ..grammar.text.tokens import word_type

    return word_type(word)


def rival_spellings(word: str, key: str) -> list[Spelling]:
    """Return the spellings that compete even with a word that is listed as it is typed."""
    found = []
    if "ss" in key and "ß" not in key:
        usual = _SWISS_IN_CAPITALS if word.isupper() else _SWISS
        swiss = (form for form in modern_spellings(key) if form.replace("ß", "ss") == key)
        found += [Spelling(form, usual) for form in swiss]
    if key == "haste":  # the one such form that is also a listed verb's
        found.append(Spelling("hast", _CLIPPED, _SECOND_PERSON))
    if "*" in key and "*" not in word:  # LinkedIn is listed, and no gender form
        found.append(Spelling(word.lower(), 1))
    return found


def other_spellings(word: str, key: str) -> Iterator[Spelling]:
    """Yield what a word may stand for that is not listed as it is typed, likeliest first."""
    for form in (*written_spellings(key), *_ungendered(word, key)):
        yield Spelling(form, _RESPELLED)
    bare = key if key.isalpha() else re.sub(f"[{_APOSTROPHES}]", "", key)
    if bare != key:
        if stem := re.fullmatch(f"(.+)[{_APOSTROPHES}][snm]?", key):  # geht's, Grass', auf'm
            yield Spelling(stem[1], _RESPELLED)
        for form in re.sub(f"[{_APOSTROPHES}]", "e", key), bare:  # geh'n, für's
            yield Spelling(form, _CLIPPED)
    if bare in _SPOKEN:
        yield Spelling(_SPOKEN[bare], _CLIPPED)
    for pattern, replacement, feature in _CLIPPINGS:
        if pattern.search(bare):
            whole = pattern.sub(replacement, bare)
            for form in (whole, *written_spellings(whole)):
                yield Spelling(form, _CLIPPED, feature)


def written_spellings(key: str) -> list[str]:
    """Return today's spellings of a key that may be old, Swiss or typed without umlauts."""
    return [*modern_spellings(key), *umlaut_spellings(key)]


def letter_spellings(key: str) -> list[str]:
    """Return those of the `written_spellings` that only exchange ß, ss, ae, oe and ue."""
    if not _EXCHANGEABLE.search(key):
        return []
    plain = key.translate(_PLAIN)
    return [form for form in written_spellings(key) if form.translate(_PLAIN) == plain]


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


def _ungendered(word: str, key: str) -> list[str]:
    """Return the forms that a word for both genders joins: jede*r, eine:n, der/die."""
    if key.isalpha():
        return [key[:-1]] if _GENDERED_CAPITAL.fullmatch(word) else []
    if marked := _GENDERED_ENDING.fullmatch(word.lower()):
        return [marked[1] + marked[2], marked[1]]
    pair = _GENDERED_PAIR.fullmatch(word.lower())
    return [pair[1]] if pair and "*in" not in key else []
