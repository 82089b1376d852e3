"""The key under which the store counts a word, and what a typed word may stand for."""

import re
import unicodedata
from functools import lru_cache
from itertools import combinations, islice
from typing import NamedTuple

from ..grammar.lazy_pattern import LazyPattern
from ..grammar.spelling import modern_spellings

LONGEST_GUESS = 200  # letters; far beyond any real word, and it bounds the search for parts

_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u2060\ufeff"))
_UMLAUTS = {"ae": "ä", "oe": "ö", "ue": "ü"}
_DIGRAPH = re.compile("ae|oe|u(?<![aeq]u)e")  # Bauer, Feuer and Quelle hide no ü
_EXCHANGEABLE = re.compile(_DIGRAPH.pattern + "|ss|ß")
_EXCHANGEABLE_LETTERS = re.compile("[aou]e|ss|ß")
_EXCHANGED = {"ss": "ß", "ß": "ss"}
_PLAIN = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss"})
_MOST_UMLAUTED = 16  # the variants double with each site

# How usual each way of typing is. A Swiss reading must be 16 times as common as a literal one to
# lead: Strasse is Straße, but Masse stays Masse. Capitals have no ß, so there it costs little.
_SWISS, _SWISS_IN_CAPITALS = 1 / 16, 1 / 2
_RESPELLED = 1 / 16
_CLIPPED = 1 / 64

_GENDERED_ENDING = LazyPattern(r"(\w{3,}?)(?:[*:_·]|/-?|\(-?)(e[mnrs]?|[mnrs])\)?")
_GENDERED_CAPITAL = LazyPattern(r"[^\W\d_][a-zäöüß]{2,}(?:E[mnr]?|(?<=e)[MNR])")
_GENDERED_PAIR = LazyPattern(r"([^\W\d_]{2,6})[*:_·/]([^\W\d_]{2,6})")
_APOSTROPHE = LazyPattern("['’`]")
_CLITIC = LazyPattern("(.+)['’`][snm]?")  # geht's, Grass', auf'm
_SPOKEN = {
    spoken: written
    for written, forms in {
        "ist": "is isses isn",
        "nicht": "nich nit net ned",
        "nichts": "nix nischt",
        "ein": "n",
        "eine": "ne",
        "einen": "nen",
        "einem": "nem",
        "einer": "ner",
        "gerade": "grade",
        "jetzt": "jetz",
        "haben": "ham hamwa hamma",
        "hast": "haste",
        "waren": "warn",
        "sind": "simma",
        "mal": "ma",
    }.items()
    for spoken in forms.split()
}
FUNCTION_WORD = "closed"  # in place of a feature: the form must be of a closed class
SAME_CAPITALS = "capitals"  # likewise: the lemma must have the capitals of the typed word


class Spelling(NamedTuple):
    """A form that a typed word may stand for."""

    form: str  # in lower case
    usual: float  # how usual it is to type the form so, from 0 to 1
    feature: str = ""  # one that the form must have: kannste is only ever a second person


class _Clipping(NamedTuple):
    last_letters: str  # of the words that it may apply to
    pattern: LazyPattern
    template: str  # of the whole form, to be filled with the pattern's groups
    feature: str


_LONGEST_CLIPPED = 16  # letters
_LONGEST_COMMON_VERB = 11  # a longer word with a capital is a noun
_FINITE = "VerbForm=Fin"
_SECOND_PERSON = "Number=Sing|Person=2"
_CLIPPINGS = [
    _Clipping(letters, LazyPattern(pattern), template, feature)
    for letters, pattern, template, feature in (
        ("eu", r"(..*[sßzx]t)[eu]", "{}", _SECOND_PERSON),  # kannste, hastu
        (
            "s",
            r"(haben|...+(?<!e[lr]n)(?<!en))s",
            "{}",
            _FINITE,
        ),  # gibts and habens, but des Hoffens
        ("s", r"(..+[^e])s", "{}e", _FINITE),  # wärs
        ("et", r"(..+[dt])ste?", "{}est", _SECOND_PERSON),  # hattste, findst
        ("n", r"(..+[^en])n", "{}en", "VerbForm="),  # gehn, gesehn
        ("bdfghklmnrstßz", r"(...+)", "{}e", _FINITE),  # hätt
        ("mn", r"(auf|aus|mit|nach|für|bei|durch|noch|so|was|wie|in|an)[mn]", "{}", FUNCTION_WORD),
        ("emnrs", r"(..+[^en])n(e[mnrs]?)", "{}en{}", "Case="),  # verlorne
        ("e", r"(..+[^aeiouäöü])([lr])e", "{}e{}e", _FINITE),  # ich wandre
    )
]
# The English ending -ed, or its silent e before a German one: geposted, geliked, getimet.
_ENGLISH_PARTICIPLE = LazyPattern(
    r"(.*ge.{2,}?)(?:(?<=[dt])(e)d|(?<![aeiou])ed|(?<=[aeiouy][bcfgklmnprsvz])et)"
)


def normalised(word: str) -> str:
    """Return the word without what pasting leaves: decomposed umlauts, ligatures, soft hyphens."""
    if word.isalpha() and (word.isascii() or unicodedata.is_normalized("NFKC", word)):
        return word
    return unicodedata.normalize("NFKC", word.replace("´", "'")).translate(_INVISIBLE).strip()


def key_of(word: str) -> str:
    """Return the key that the store counts a word under, as `word_type` does.

    Only unusual words load the tokenizer, which would slow a lookup's start.
    """
    if (word.isalpha() or word.replace("-", "").isalnum()) and "In" not in word[1:]:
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
    if key in _SPOKEN and not word.isupper():
        found.append(Spelling(_SPOKEN[key], _CLIPPED))
    if "*" in key and word.isalpha():  # LinkedIn is listed, and no gender form
        found.append(Spelling(word.lower(), 1, SAME_CAPITALS))
    return found


def other_spellings(word: str, key: str) -> list[Spelling]:
    """Return what a word may stand for that is not listed as it is typed, likeliest first."""
    written = written_spellings(key)
    found = [Spelling(form, _RESPELLED) for form in written] if written else []
    bare = key
    if not key.isalpha():
        found += [Spelling(form, _RESPELLED) for form in _ungendered(word, key)]
        if stem := _CLITIC.fullmatch(key):
            found.append(Spelling(stem[1], _RESPELLED))
        if (bare := _APOSTROPHE.sub("", key)) != key:  # geh'n, für's
            found += [Spelling(form, _CLIPPED) for form in (_APOSTROPHE.sub("e", key), bare)]
    elif word[-1].isupper() and _GENDERED_CAPITAL.fullmatch(word):
        found.append(Spelling(key[:-1], _RESPELLED))
    if bare in _SPOKEN and bare != key:
        found.append(Spelling(_SPOKEN[bare], _CLIPPED))
    if (participle := german_participle(bare)) != bare:
        found.append(Spelling(participle, _CLIPPED, "VerbForm=Part"))
    is_too_long = word[0:1].isupper() and len(bare) > _LONGEST_COMMON_VERB
    return found if is_too_long else found + clipped_spellings(bare)


def clipped_spellings(bare: str) -> list[Spelling]:
    """Return the whole forms that a key may stand for if it is written as it is spoken."""
    found = []
    for _, pattern, template, feature in (
        _clippings(bare[-1:]) if len(bare) <= _LONGEST_CLIPPED else ()
    ):
        if match := pattern.fullmatch(bare):
            whole = template.format(*match.groups())
            found += [Spelling(x, _CLIPPED, feature) for x in (whole, *letter_spellings(whole))]
    return found


@lru_cache(maxsize=256)
def _clippings(last_letter: str) -> list[_Clipping]:
    return [clipping for clipping in _CLIPPINGS if last_letter in clipping.last_letters]


def german_participle(key: str) -> str:
    """Give an English verb's participle its German ending: geliked is gelikt."""
    match = _ENGLISH_PARTICIPLE.fullmatch(key) if key.endswith(("ed", "et")) else None
    return match[1] + (match[2] or "") + "t" if match else key


def written_spellings(key: str) -> list[str]:
    """Return today's spellings of a key that may be old, Swiss or typed without umlauts."""
    return modern_spellings(key) + umlaut_spellings(key)


def may_exchange_letters(key: str) -> bool:
    """Tell quickly whether a key, or any piece of it, may have `letter_spellings`."""
    return _EXCHANGEABLE_LETTERS.search(key) is not None


def letter_spellings(key: str) -> list[str]:
    """Return those of the `written_spellings` that only exchange ß, ss, ae, oe and ue."""
    if not _EXCHANGEABLE_LETTERS.search(key) or not (sites := _EXCHANGEABLE.findall(key)):
        return []
    if sites == ["ss"] or sites == ["ß"]:  # as most words have
        return [key.replace(sites[0], _EXCHANGED[sites[0]])]
    plain = key.translate(_PLAIN)
    return [form for form in written_spellings(key) if form.translate(_PLAIN) == plain]


def umlaut_spellings(key: str) -> list[str]:
    """Return what a key typed without umlauts may stand for: groesse -> grösse, größe."""
    if not ("ue" in key or "ae" in key or "oe" in key):
        return []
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
    if marked := _GENDERED_ENDING.fullmatch(word.lower()):
        return [marked[1] + marked[2], marked[1]]
    pair = _GENDERED_PAIR.fullmatch(word.lower())
    return [pair[1]] if pair and "*in" not in key else []
