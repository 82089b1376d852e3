"""Articles, pronouns and particles: every reading of a word that no paradigm class makes."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from .function_words import CONTRACTIONS
from .uninflected import UNINFLECTED


class ClosedWord(NamedTuple):
    lemma: str
    upos: str
    stts: str
    feats: str  # as in CoNLL-U


UPOS = {
    tag: upos
    for upos, tags in {
        "ADJ": "ADJA ADJD",
        "ADP": "APPR APPRART APPO APZR KOKOM PTKVZ",
        "ADV": "ADV PAV PWAV PTKA",
        "AUX": "VAFIN VAINF VAPP VAIMP VMFIN VMINF VMPP",
        "CCONJ": "KON",
        "DET": "ART PDAT PIAT PPOSAT PWAT PRELAT",
        "INTJ": "ITJ PTKANT",
        "NOUN": "NN TRUNC",
        "NUM": "CARD",
        "PART": "PTKNEG PTKZU",
        "PRON": "PDS PIS PPER PPOSS PRELS PRF PWS",
        "PROPN": "NE",
        "PUNCT": "$, $. $(",
        "SCONJ": "KOUS KOUI",
        "VERB": "VVFIN VVIMP VVINF VVIZU VVPP",
        "X": "FM XY",
    }.items()
    for tag in tags.split()
}

# A paradigm's rows are masculine, feminine, neuter and plural. A dash is no ending, a dot no form.
_CASES = ("Nom", "Gen", "Dat", "Acc")
_ROWS = (*(f"Gender={gender}|Number=Sing" for gender in ("Masc", "Fem", "Neut")), "Number=Plur")
_ARTICLE = "der des dem den, die der der die, das des dem das, die der den die"
_PRONOUN = (
    "der dessen dem den, die deren/derer der die, das dessen dem das, die deren/derer denen die"
)
_STRONG = "er es em en, e er er e, es es em es, e er en e"
_LIKE_KEIN = "- es em en, e er er e, - es em -, e er en e"
_LIKE_EIN = _LIKE_KEIN.rpartition(",")[0]
_WEAK = "e en en en, e en en e, e en en e, en en en en"

# Stem, lemma, endings, tags.
_DECLINED = (
    ("", "der", _ARTICLE, "ART"),
    ("", "der", _PRONOUN, "PRELS PDS"),
    ("ein", "ein", _LIKE_EIN, "ART"),
    ("ein", "ein", _STRONG.rpartition(",")[0], "PIS"),
    ("kein", "kein", _LIKE_KEIN, "PIAT"),
    ("kein", "kein", _STRONG, "PIS"),
    ("irgendein", "irgendein", _LIKE_EIN, "PIAT"),
    ("irgendein", "irgendein", _STRONG.rpartition(",")[0], "PIS"),
    *((stem, stem, _LIKE_KEIN, "PPOSAT") for stem in ("mein", "dein", "sein", "ihr", "unser")),
    ("euer", "euer", "- . . ., . . . ., - . . -", "PPOSAT"),
    ("eur", "euer", _LIKE_KEIN.replace("-", "."), "PPOSAT"),
    ("unsr", "unser", _LIKE_KEIN.replace("-", "."), "PPOSAT"),
    *((stem, stem + "er", _STRONG, "PDAT PDS") for stem in ("dies", "jen")),
    ("welch", "welcher", _STRONG, "PWAT PRELS PWS"),
    *(
        (stem, stem + ending, _STRONG, "PIAT PIS")
        for ending, stems in {
            "er": "jed jeglich jedwed manch solch irgendwelch",
            "e": "all beid einig etlich mehrer sämtlich",
            "": "viel wenig meist",
        }.items()
        for stem in stems.split()
    ),
    ("ander", "anderer", _STRONG, "PIS"),
)
# Lemma, features, and the forms in the four cases.
_PERSONAL = (
    ("ich", "Number=Sing|Person=1", "ich . mir mich"),
    ("du", "Number=Sing|Person=2", "du . dir dich"),
    ("er", "Gender=Masc|Number=Sing|Person=3", "er . ihm ihn"),
    ("sie", "Gender=Fem|Number=Sing|Person=3", "sie . ihr sie"),
    ("es", "Gender=Neut|Number=Sing|Person=3", "es/'s . ihm es/'s"),
    ("wir", "Number=Plur|Person=1", "wir . uns uns"),
    ("ihr", "Number=Plur|Person=2", "ihr . euch euch"),
    ("sie", "Number=Plur|Person=3", "sie . ihnen sie"),
)
_SINGLE = (
    ("sich", "PRF", "Person=3", ". . sich sich"),
    ("einander", "PRF", "Number=Plur", ". . einander einander"),
    ("wer", "PWS", "Number=Sing", "wer wessen wem wen"),
    ("was", "PWS PRELS PIS", "Gender=Neut|Number=Sing", "was . . was"),
    ("dieser", "PDS", "Gender=Neut|Number=Sing", "dies . . dies"),
    ("man", "PIS", "Number=Sing", "man . . ."),
    ("jemand", "PIS", "Number=Sing", "jemand jemandes jemandem jemanden"),
    ("niemand", "PIS", "Number=Sing", "niemand niemandes niemandem niemanden"),
    ("jedermann", "PIS", "Number=Sing", "jedermann jedermanns jedermann jedermann"),
    ("der", "PRELAT PDAT", "", ". dessen/deren . ."),
)
_AMOUNTS = "etwas nichts viel wenig mehr weniger genug paar bisschen allerlei keinerlei irgendetwas"
_UNDECLINED = {"all": "alle", "manch": "mancher", "solch": "solcher"}


def readings(form: str) -> Sequence[ClosedWord]:
    """Return the readings of a form, whatever its capitals, and with ß or ss."""
    return _table().get(form if form.isascii() and form.islower() else _folded(form), ())


def forms_of(lemma: str) -> set[str]:
    """Return the forms of a lemma: der, die, das, des and the rest for der."""
    return {form for form, own, _, _ in _entries() if own == lemma}


def forms() -> list[str]:
    """Return the forms of all closed classes, in the order of the alphabet."""
    return sorted({form for form, *_ in _entries()})


def _folded(form: str) -> str:
    return form.lower().replace("ß", "ss").replace("’", "'")


@cache
def _table() -> dict[str, list[ClosedWord]]:
    table: dict[str, list[ClosedWord]] = {}
    for form, lemma, tags, feats in _entries():
        if form != "ausser":  # the same as außer
            own = table.setdefault(_folded(form), [])
            own += [ClosedWord(lemma, UPOS[tag], tag, feats or "_") for tag in tags.split()]
    return {form: list(dict.fromkeys(own)) for form, own in table.items()}


def _entries() -> Iterator[tuple[str, str, str, str]]:
    for lemma, feats, forms in _PERSONAL:
        for form, own in _row(forms, feats):
            reflexive = "Person=3" not in feats and own.startswith(("Case=Dat", "Case=Acc"))
            yield form, lemma, "PPER PRF" if reflexive else "PPER", own
    for stem, lemma, endings, tags in _DECLINED:
        for ending, feats in _paradigm(endings):
            yield stem + ending, lemma, tags, feats
    for stem in "selb", "jenig":  # both halves inflect: demselben
        for (article, feats), (ending, _) in zip(
            _paradigm(_ARTICLE), _paradigm(_WEAK), strict=True
        ):
            yield article + stem + ending, f"der{stem}e", "PDAT PDS", feats
            yield stem + ending, f"der{stem}e", "PDAT", feats  # im selben Jahr
    for lemma, tags, feats, forms in _SINGLE:
        for form, own in _row(forms, feats):
            yield form, lemma, tags, own
    for form, (preposition, article) in CONTRACTIONS.items():
        case = "Acc" if article == "das" else "Dat"
        yield form, preposition, "APPRART", f"Case={case}|Number=Sing"
    for tag, words in UNINFLECTED.items():
        for word in sorted(words):
            yield word, word, tag, ""
    for word in _AMOUNTS.split():
        yield word, word, "PIS PIAT", ""
    for form, lemma in _UNDECLINED.items():
        yield form, lemma, "PIAT", ""


def _paradigm(rows: str) -> Iterator[tuple[str, str]]:
    for row, feats in zip(rows.split(","), _ROWS, strict=False):
        yield from _row(row, feats)


def _row(forms: str, feats: str) -> Iterator[tuple[str, str]]:
    for case, cell in zip(_CASES, forms.split(), strict=True):
        if cell != ".":
            for form in cell.split("/"):
                yield form.strip("-"), f"Case={case}|{feats}".rstrip("|")
