"""From a full-form table to lemmas with classes."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from os.path import commonprefix

from .cells import NOMINATIVE_PLURAL, Cell
from .fullforms import Row, parse_features
from .lexeme import NAME, NOUN, Lexeme
from .noun_classes import (
    ADJECTIVAL,
    NAME_CLASS,
    NAMED_CLASSES,
    PLURAL_ONLY,
    Change,
    class_name,
)
from .spelling import umlauted

Listed = Mapping[Cell, list[str]]

_LONGEST_DROP = 5  # Kauf-mann, Kauf-leute; a form that differs earlier is another word
_GENITIVE_SINGULAR = Cell("sg", "gen")
_WEAK = ("n", "en", "ns", "ens")


@dataclass(frozen=True, slots=True)
class Unfit:
    """A paradigm that no class reproduces."""

    lemma: str
    reason: str

    def __str__(self) -> str:
        return f"{self.lemma}: {self.reason}"


@dataclass(frozen=True, slots=True)
class Induction:
    lexemes: list[Lexeme]
    unfit: list[Unfit]


class _NoClassError(ValueError):
    pass


def induce(rows: Iterable[Row]) -> Induction:
    """Find the classes of every noun in a table. Names are kept, and other rows passed over."""
    paradigms: dict[tuple[str, str | None], dict[Cell, list[str]]] = defaultdict(dict)
    names: set[str] = set()
    for form, lemma, upos, feats in rows:
        if upos == NAME:
            names.add(lemma)
        elif upos == NOUN:
            genders, cell = parse_features(feats)
            for gender in genders:
                paradigms[lemma, gender].setdefault(cell, []).append(form)

    classes: dict[tuple[str, str | None], list[str]] = defaultdict(list)
    unfit = []
    for (listed_lemma, gender), listed in paradigms.items():
        try:
            lemma, found = _fit(listed_lemma, gender, listed)
        except _NoClassError as error:
            unfit.append(Unfit(listed_lemma, str(error)))
        else:
            classes[lemma, gender] += found
    lexemes = [Lexeme(name, NAME, (NAME_CLASS,)) for name in names if name]
    lexemes += [
        Lexeme(lemma, NOUN, tuple(dict.fromkeys(found))) for (lemma, _), found in classes.items()
    ]
    return Induction(sorted(lexemes, key=lambda lexeme: lexeme.key), unfit)


def _fit(lemma: str, gender: str | None, listed: Listed) -> tuple[str, list[str]]:
    if not lemma:
        raise _NoClassError("the lemma is empty")
    plurals = list(dict.fromkeys(listed.get(NOMINATIVE_PLURAL, [])))
    if gender is None:
        if lemma not in plurals:
            raise _NoClassError("it has no gender, and is not its own plural")
        return lemma, [PLURAL_ONLY]
    if stem := _adjectival_stem(lemma, listed):
        return stem, [class_name(gender, ADJECTIVAL, ADJECTIVAL if plurals else None)]
    genitives = listed.get(_GENITIVE_SINGULAR, [])
    return lemma, classes_for(lemma, gender, plurals, genitives)


def _adjectival_stem(lemma: str, listed: Listed) -> str | None:
    stem = lemma[:-1] if lemma.endswith(("er", "es")) else lemma
    if not stem.endswith("e") or stem + "n" not in listed.get(_GENITIVE_SINGULAR, []):
        return None
    strong = {stem + "r", stem + "m"}
    found = any(form in strong for forms in listed.values() for form in forms)
    return stem if found or lemma == stem + "s" else None


def classes_for(lemma: str, gender: str, plurals: list[str], genitives: list[str]) -> list[str]:
    """Return a class for each plural. Without genitives, the usual one is assumed."""
    changes = [plural_change(lemma, plural) for plural in plurals] or [None]
    found = []
    for change in changes:
        singulars = _singulars(lemma, genitives) or [_usual_singular(lemma, gender, change)]
        names = [class_name(gender, singular, change) for singular in singulars]
        # des Abends leaves -es open, so the classic class still fits.
        kindred = [class_name(gender, "es", change)] if "s" in singulars else []
        best = next((name for name in names + kindred if name in NAMED_CLASSES), names[0])
        weak = [name for name, s in zip(names, singulars, strict=True) if s in _WEAK]
        if weak and change is changes[0]:  # des Nachbarn and des Nachbars need a class each
            strong = [name for name, s in zip(names, singulars, strict=True) if s in ("es", "s")]
            found += weak + strong[:1] if singulars[0] in _WEAK else [*strong[:1], *weak]
        found.append(best)
    return list(dict.fromkeys(found))


def _singulars(lemma: str, genitives: list[str]) -> list[str]:
    """Return the declensions that give these genitives; weak ones lead if the first is weak."""
    endings = [form.removeprefix(lemma) for form in genitives]
    strong = ("ses", "es", "s", "-")
    order = _WEAK + strong if endings and endings[0] in _WEAK else strong + _WEAK
    return [name for name in order if name.strip("-") in endings]


def _usual_singular(lemma: str, gender: str, plural: Change | None) -> str:
    if gender == "f":
        return "-"
    if plural and plural.add == "se":
        return "ses"
    if gender == "m" and plural and not plural.drop and not plural.umlaut:
        if plural.add == "n" and lemma.endswith("e"):
            return "n"
        if plural.add == "en" and not lemma.endswith("or"):
            return "en"
    if lemma.endswith(("s", "ß", "x", "z")):
        return "-" if lemma.endswith(("us", "os", "is")) and not lemma.endswith("aus") else "es"
    return "s"


def plural_change(lemma: str, plural: str) -> Change:
    """Return the smallest change from lemma to plural: Lexikon, Lexika gives on/a."""
    options = []
    for umlaut, stem in ((False, lemma), (True, umlauted(lemma))):
        shared = len(commonprefix([stem or "", plural]))
        if stem and shared:
            options.append(Change(stem[shared:], umlaut, plural[shared:]))
    for change in sorted(options, key=lambda change: len(change.drop)):
        letters = change.drop + change.add
        plain = not letters or (letters.isalpha() and change.add not in ("none", ADJECTIVAL))
        if plain and len(change.drop) <= _LONGEST_DROP and change.apply(lemma) == plural:
            return change
    raise _NoClassError(f"no ending leads to the plural {plural}")
