"""Adjective classes, written a:stem:comparison, as in a:plain:¨est for alt."""

from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import chain
from os.path import commonprefix

from ..lazy_pattern import LazyPattern
from ..spelling import umlauted
from ..words.function_words import word_set
from .cells import CASES, COMPARATIVE, POSITIVE, SUPERLATIVE, AdjectiveCell
from .patterns import ADVERB_TAG, RARE, Inflected, Pattern, ShapeError, Slot, slots

CLASS_MARK = "a:"
INVARIABLE = "a:invariable:none"
ATTRIBUTIVE = "a:attributive:none"
ADVERB_CLASS = "a:adverb"  # its one cell holds the lemma
STEMS = ("plain", "elided", "doubled", "attributive", "invariable")
COMPARISONS = ("none", "st", "est", "¨st", "¨est", "superlative")  # innere, innerste

# Nominative, genitive, dative and accusative of the masculine, feminine, neuter and plural.
DECLENSIONS = {
    "strong": ("er en em en", "e er er e", "es en em es", "e er en e"),
    "weak": ("e en en en", "e en en e", "e en en e", "en en en en"),
    "mixed": ("er en en en", "e en en e", "es en en es", "en en en en"),
}
# The stems of the positive, the comparative and the superlative.
IRREGULAR = {
    "gut": ("gut", "besser", "best"),
    "viel": ("viel", "mehr", "meist"),
    "hoch": ("hoh", "höher", "höchst"),
    "nah": ("nah", "näher", "nächst"),
    "groß": ("groß", "größer", "größt"),
}
# These, and compounds that end in them, take an umlaut: alt, älter.
UMLAUTING = word_set("""
    alt arg arm dumm grob hart jung kalt klug krank kurz lang scharf schwach schwarz stark warm
""")

_ELIDING = LazyPattern(r"(?:[^aeiouäöül]el|[ae]uer|makaber|integer)$")
_DOUBLING = LazyPattern(r"(?:fit|hip)$")  # English loans with a short vowel: fitte
_MAY_ELIDE = LazyPattern(r"[^aeiouäöü]e[lrn]$")
_LONG_SUPERLATIVE = LazyPattern(
    r"(?:[sßxz]|(?<!en)d|(?<![^aeiouäöü]e)t|konkret|diskret|[^i]sch|frisch|sk)$"
)
_EITHER_SUPERLATIVE = LazyPattern(r"(?:[aeiouäöü]h|au|eu|ei)$")
_ADVERB = Pattern(slots(POSITIVE, [""]), ADVERB_TAG)


def usual_class(lemma: str, compared: bool) -> str:
    """Return the class that the lemma's last letters suggest: dunkel is elided, laut has -est."""
    for name in IRREGULAR:
        if lemma == name or (name in ("hoch", "nah", "groß") and lemma.endswith(name)):
            if compared:
                return CLASS_MARK + name
            if name == "hoch":
                return "a:hoch:none"
    stem = "elided" if _ELIDING.search(lemma) else "doubled" if _DOUBLING.search(lemma) else "plain"
    if not compared:
        return f"a:{stem}:none"
    umlaut = any(lemma.endswith(base) for base in UMLAUTING) and not lemma.endswith("karg")
    long = _LONG_SUPERLATIVE.search(lemma.removesuffix("e"))
    return f"a:{stem}:{'¨' * umlaut}{'est' if long else 'st'}"


def is_compared(class_name: str) -> bool:
    return class_name != ADVERB_CLASS and not class_name.endswith(":none")


def is_attributive(class_name: str) -> bool:
    """Tell whether the class has no form without an ending: der letzte Tag."""
    return class_name.startswith("a:attributive:")


@cache
def _endings(degree: str, participle: str) -> tuple[tuple[AdjectiveCell, str], ...]:
    return tuple(
        (
            AdjectiveCell(degree, name, gender, "sg" if gender else "pl", case, participle),
            ending_of(name, gender, case),
        )
        for name in DECLENSIONS
        for gender in ("m", "f", "n", "")
        for case in CASES
    )


def ending_of(declension: str, gender: str | None, case: str) -> str:
    """Return the ending for a case: in the singular of a gender, or without one in the plural."""
    column = DECLENSIONS[declension]["mfn".index(gender) if gender else -1]
    return column.split()[CASES.index(case)]


def declined(
    stems: list[str], degree: str = "pos", participle: str = "", infix: str = ""
) -> Iterator[Slot]:
    """Put the strong, weak and mixed endings on each stem."""
    return chain.from_iterable(_declined(stem, degree, participle, infix) for stem in stems)


@lru_cache(maxsize=1024)  # many patterns share a stem such as -end or -t
def _declined(marked: str, degree: str, participle: str, infix: str) -> list[Slot]:
    stem, rare = marked.replace(RARE, ""), RARE in marked
    return [Slot(cell, infix, stem + ending, rare) for cell, ending in _endings(degree, participle)]


def _umlauted(lemma: str) -> str | None:
    """Return the lemma with its umlaut, even if a vowel precedes its last part: energiearm."""
    if raised := umlauted(lemma):
        return raised
    base = next((base for base in UMLAUTING if lemma.endswith(base)), None)
    return base and f"{lemma.removesuffix(base)}{umlauted(base)}"


@lru_cache(maxsize=16384)
def inflected(lemma: str, class_name: str) -> Inflected:
    """Return an adjective's root and pattern. Raise ShapeError if the class does not fit it."""
    if class_name == ADVERB_CLASS:
        return Inflected("", lemma, _ADVERB)
    kind, _, comparison = class_name.removeprefix(CLASS_MARK).partition(":")
    if kind in IRREGULAR and comparison in ("", "none"):
        fits, tail, changed = lemma.endswith(kind), kind, kind
    elif kind in STEMS and comparison in COMPARISONS:
        raised = _umlauted(lemma) if "¨" in comparison else lemma
        site = _MAY_ELIDE.search(lemma)
        fits = bool(lemma and raised and (site or kind != "elided" or lemma.endswith("uer")))
        raised = raised or lemma
        varying = 2 if site or kind == "elided" else int(lemma.endswith("e") or kind == "doubled")
        kept = min(len(commonprefix([lemma, raised])), len(lemma) - varying)
        tail, changed = lemma[kept:], raised[kept:]
    else:
        raise ValueError(f"unknown class {class_name}")
    if not fits:
        raise ShapeError(f"class {class_name} cannot inflect {lemma}")
    either = bool(_EITHER_SUPERLATIVE.search(lemma[-3:]))
    pattern = _pattern(kind, comparison, tail, changed, either)
    return Inflected("", lemma[: len(lemma) - len(tail)], pattern)


@lru_cache(maxsize=1024)
def _pattern(kind: str, comparison: str, tail: str, changed: str, either: bool) -> Pattern:
    if kind == "invariable":
        cells = [POSITIVE, *(cell for cell, _ in _endings("pos", ""))]
        return Pattern(Slot(cell, "", tail, False) for cell in cells)
    if kind in IRREGULAR:
        positives, comparatives, superlatives = ([stem] for stem in IRREGULAR[kind])
    else:
        positives = _stems(tail, kind)
        comparatives = [stem + "er" for stem in _stems(changed, kind)]
        usual, other = ("est", "?st") if "est" in comparison else ("st", "?est")
        base = changed.removesuffix("e") if usual == "est" else changed
        base = _stems(base, kind)[0] if kind == "doubled" else base
        superlatives = [base + usual, *[base + other] * either]
    bare = [RARE + tail] if kind == "attributive" else [tail, *["?nahe"] * (kind == "nah")]
    found = [*slots(POSITIVE, bare), *declined(positives)]
    if comparison not in ("none", "superlative"):
        found += slots(COMPARATIVE, comparatives)
        found += declined(comparatives, "cmp") if kind != "viel" else ()  # mehrere is a pronoun
    if comparison != "none":
        found += slots(SUPERLATIVE, [stem + "en" for stem in superlatives])
        found += declined(superlatives, "sup")
    return Pattern(found)


def _stems(tail: str, kind: str) -> list[str]:
    """Return what endings attach to: leis-e, dunkl-e, fitt-e, and finster-e beside finstr-e."""
    if kind == "elided":
        return [tail[:-2] + tail[-1]]
    if kind == "doubled":
        return [tail + tail[-1]]
    if tail.endswith(("er", "en")):
        return [tail, RARE + tail[:-2] + tail[-1]]
    return [tail.removesuffix("e")]
