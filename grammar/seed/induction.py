"""From a full-form table to lemmas with classes."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import product
from os.path import commonprefix

from ..inflection.adjectives import ADVERB_CLASS
from ..inflection.cells import GENDERS, NOMINATIVE_PLURAL, Cell
from ..inflection.noun_classes import (
    ADJECTIVAL,
    NAME_CLASS,
    NAMED_CLASSES,
    PLURAL_ONLY,
    FormRule,
    class_name,
)
from ..lexeme import ADJECTIVE, ADVERB, NAME, NOUN, VERB, Lexeme
from ..spelling import umlauted
from .fullforms import Row, parse_features
from .word_induction import adjective_classes, verb_classes

Listed = Mapping[Cell, list[str]]

_PARTS_OF_SPEECH = {VERB: VERB, "AUX": VERB, ADJECTIVE: ADJECTIVE}
_ONLY_CLASS = {NAME: NAME_CLASS, ADVERB: ADVERB_CLASS}
_LONGEST_DROP = 5  # Kauf-mann, Kauf-leute; a form that differs earlier is another word
_GENITIVE_SINGULAR = Cell("sg", "gen")
_WEAK = ("n", "en", "ns", "ens")
_WEAK_PLURALS = (FormRule(add="n"), FormRule(add="en"))
_LIKE_NOMINATIVE = (NOMINATIVE_PLURAL, Cell("pl", "acc"), Cell("pl", "gen"))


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
    """Find the classes of every noun, verb and adjective. Keep names and adverbs too."""
    paradigms: dict[tuple[str, str | None], dict[Cell, list[str]]] = defaultdict(dict)
    uninflected: set[tuple[str, str]] = set()
    listings: dict[tuple[str, str], dict[str, set[str]]] = defaultdict(dict)
    for form, lemma, upos, feats in rows:
        if upos in _ONLY_CLASS:
            uninflected.add((lemma, upos))
        elif upos in _PARTS_OF_SPEECH and form:
            listings[lemma, _PARTS_OF_SPEECH[upos]].setdefault(form, set()).add(feats)
        elif upos == NOUN:
            genders, cell = parse_features(feats)
            cells = [Cell(cell.number, case) for case in cell.case.split(",")]
            for gender, cell in product(genders, cells):
                paradigms[lemma, gender].setdefault(cell, []).append(form)
    _share_genderless_plurals(paradigms)

    classes: dict[tuple[str, str | None], list[str]] = defaultdict(list)
    unfit = []
    for (listed_lemma, gender), listed in paradigms.items():
        try:
            lemma, found = _fit(listed_lemma, gender, listed)
        except _NoClassError as error:
            unfit.append(Unfit(listed_lemma, str(error)))
        else:
            classes[lemma, gender] += found
    lexemes = [Lexeme(lemma, pos, (_ONLY_CLASS[pos],)) for lemma, pos in uninflected if lemma]
    lexemes += [
        Lexeme(lemma, NOUN, tuple(dict.fromkeys(found))) for (lemma, _), found in classes.items()
    ]
    for (lemma, pos), listing in listings.items():
        if found := (verb_classes if pos == VERB else adjective_classes)(lemma, listing):
            lexemes.append(Lexeme(lemma, pos, tuple(found)))
        else:
            unfit.append(Unfit(lemma, "no class gives its forms"))
    return Induction(sorted(lexemes, key=lambda lexeme: lexeme.key), unfit)


def _share_genderless_plurals(
    paradigms: dict[tuple[str, str | None], dict[Cell, list[str]]],
) -> None:
    """Give each plural to its lemma's singulars, if no plural in the table has a gender."""
    gendered = (listed for (_, gender), listed in paradigms.items() if gender)
    if any(cell.number == "pl" for listed in gendered for cell in listed):
        return
    for lemma in [lemma for lemma, gender in paradigms if gender is None]:
        if owners := [paradigms[lemma, g] for g in GENDERS if (lemma, g) in paradigms]:
            genderless = paradigms.pop((lemma, None))
            for listed in owners:
                listed.update({c: forms for c, forms in genderless.items() if c not in listed})


def _fit(lemma: str, gender: str | None, listed: Listed) -> tuple[str, list[str]]:
    """Return the lemma and the classes of one listed paradigm, or raise _NoClassError."""
    if not lemma:
        raise _NoClassError("the lemma is empty")
    plurals = list(dict.fromkeys(next(filter(None, map(listed.get, _LIKE_NOMINATIVE)), [])))
    if not plurals and any(cell.number == "pl" for cell in listed):
        raise _NoClassError("its nominative plural is missing")
    if gender is None:
        if lemma not in plurals:
            raise _NoClassError("it has no gender, and is not its own plural")
        return lemma, [PLURAL_ONLY]
    if stem := _adjectival_stem(lemma, gender, listed):
        return stem, [class_name(gender, ADJECTIVAL, ADJECTIVAL if plurals else None)]
    genitives = listed.get(_GENITIVE_SINGULAR, [])
    # One stray plural among good ones (Länderregierungen) must not cost the whole noun.
    plurals = [plural for plural in plurals if _is_reachable(lemma, plural)] or plurals
    return lemma, classes_for(lemma, gender, plurals, genitives)


def _is_reachable(lemma: str, plural: str) -> bool:
    try:
        plural_change(lemma, plural)
    except _NoClassError:
        return False
    return True


def _adjectival_stem(lemma: str, gender: str, listed: Listed) -> str | None:
    """Return the lemma in -e if the noun declines like an adjective: Beamter gives Beamte."""
    stem = lemma[:-1] if lemma.endswith(("er", "es")) else lemma
    genitives = listed.get(_GENITIVE_SINGULAR, [])
    if not stem.endswith("e") or stem + "n" not in genitives:
        return None
    if gender != "m" and genitives == [stem + "n"]:  # das Deutsche: only masculines are weak
        return stem
    strong = {stem + "r", stem + "m"}
    found = any(form in strong for forms in listed.values() for form in forms)
    return stem if found or lemma == stem + "s" else None


def classes_for(lemma: str, gender: str, plurals: list[str], genitives: list[str]) -> list[str]:
    """Return the classes of each plural in turn. Without genitives, the usual one is assumed."""
    rules: list[FormRule | None] = [plural_change(lemma, plural) for plural in plurals]
    n_plurals = [rule for rule in rules if rule in _WEAK_PLURALS]
    found = []
    for rule in rules or [None]:
        singulars = _singulars(lemma, genitives) or [_usual_singular(lemma, gender, rule)]
        weak = [singular for singular in singulars if singular in _WEAK]
        strong = [singular for singular in singulars if singular not in _WEAK]
        if weak and gender != "f" and "-" in strong:
            strong.remove("-")
        if weak and strong and 0 < len(n_plurals) < len(rules):
            # Des Greifen goes with die Greifen, and des Greifs with die Greife.
            weak, strong = (weak, []) if rule in n_plurals else ([], strong)
        # Des Nachbarn and des Nachbars need a class each.
        weak_names = [class_name(gender, singular, rule) for singular in weak]
        strong_names = [_strong_class(gender, strong, rule)] if strong else []
        found += weak_names + strong_names if singulars[0] in _WEAK else strong_names + weak_names
    return list(dict.fromkeys(found))


def _strong_class(gender: str, singulars: list[str], plural: FormRule | None) -> str:
    # Des Abends leaves -es open, so the classic class still fits.
    kindred = ["es"] if "s" in singulars else []
    names = [class_name(gender, singular, plural) for singular in singulars + kindred]
    return next((name for name in names if name in NAMED_CLASSES), names[0])


def _singulars(lemma: str, genitives: list[str]) -> list[str]:
    """Return the declensions that give these genitives; weak ones lead if the first is weak."""
    endings = [form.removeprefix(lemma) for form in genitives]
    strong = ("ses", "es", "s", "-")
    order = _WEAK + strong if endings and endings[0] in _WEAK else strong + _WEAK
    return [name for name in order if name.strip("-") in endings]


def _usual_singular(lemma: str, gender: str, plural: FormRule | None) -> str:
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


def plural_change(lemma: str, plural: str) -> FormRule:
    """Return the smallest rule that leads from lemma to plural: Lexikon, Lexika gives on/a."""
    options = []
    for umlaut, stem in ((False, lemma), (True, umlauted(lemma))):
        shared = len(commonprefix([stem or "", plural]))
        if stem and shared:
            options.append(FormRule(stem[shared:], umlaut, plural[shared:]))
    for rule in sorted(options, key=lambda rule: len(rule.drop)):
        letters = rule.drop + rule.add
        plain = not letters or (letters.isalpha() and rule.add not in ("none", ADJECTIVAL))
        if plain and len(rule.drop) <= _LONGEST_DROP and rule.apply(lemma) == plural:
            return rule
    raise _NoClassError(f"no ending leads to the plural {plural}")
