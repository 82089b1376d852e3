"""From a lemma and a class to every form, and back."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from ..lexeme import ADJECTIVE, ADVERB, NAME, VERB, Lexeme
from . import adjectives, verbs
from .cells import CELLS, NOMINATIVE_PLURAL, AnyCell, Cell
from .features import cell_features, features
from .noun_classes import (
    ADJECTIVAL_PLURAL,
    ADJECTIVAL_SINGULARS,
    NAME_CLASS,
    NAMED_CLASSES,
    SINGULARS,
    FormRule,
    NounClass,
    noun_class,
)
from .patterns import ADVERB_TAG, Inflected, stts
from .patterns import ShapeError as ShapeError

# The key is a Cell, a VerbCell or an AdjectiveCell, as the part of speech has it.
Paradigm = dict[Any, tuple[str, ...]]

SHAPE_LETTERS = 4  # a class's endings depend on no more than the lemma's last letters
_SIBILANTS = ("s", "ß", "x", "z")
# These seldom or never take -es: des Frühlings, des Königs, des Motors.
_SHORT_GENITIVE = re.compile(r"(?:[^ie]e[lrnm]|ling|[^e]ig|[^e]ich|.or|[^a]um|[^aeä][aeiouy]|ee)$")
_DATIVE_N = re.compile(r"(?:[^a]e|e[lr])$")


_PATTERNED = (VERB, ADJECTIVE, ADVERB)
_PATTERN_MARKS = (verbs.CLASS_MARK, adjectives.CLASS_MARK)


def _inflected(lemma: str, class_name: str) -> Inflected:
    if class_name.startswith(verbs.CLASS_MARK):
        return verbs.inflected(lemma, class_name)
    return adjectives.inflected(lemma, class_name)


class _Traits(NamedTuple):
    """The properties of a lemma's last letters that decide its endings.

    Thousands of shapes share a few of these, so results are cached by them.
    """

    sibilant: bool = False
    ends_in_s: bool = False
    short_genitive: bool = False
    dative_n: bool = False  # in the plural


def _traits(shape: str, class_name: str) -> _Traits:
    if class_name == NAME_CLASS:
        return _Traits(sibilant=shape.lower().endswith(_SIBILANTS))  # AIDS as well as Hans
    declension = noun_class(class_name)
    plural = declension.plural
    dative_n = plural is not None and (
        plural.add == "e" or bool(_DATIVE_N.search(shape.removesuffix(plural.drop) + plural.add))
    )
    if declension.singular != "es":
        return _Traits(dative_n=dative_n)
    short_genitive = bool(_SHORT_GENITIVE.search(shape))
    return _Traits(shape.endswith(_SIBILANTS), shape.endswith("s"), short_genitive, dative_n)


@lru_cache(maxsize=65536)
def changes(shape: str, class_name: str, rare: bool) -> Mapping[Cell, tuple[FormRule, ...]]:
    """Return the rules that make each cell's forms, for a lemma that ends in `shape`."""
    return _cell_rules(_traits(shape, class_name), class_name, rare)


@lru_cache(maxsize=8192)
def _cell_rules(
    traits: _Traits, class_name: str, rare: bool
) -> Mapping[Cell, tuple[FormRule, ...]]:
    if class_name == NAME_CLASS:
        genitive = "" if traits.sibilant else "s"
        return _suffixed(CELLS[:4], [("",), (genitive,), ("",), ("",)])
    declension = noun_class(class_name)
    cells = _suffixed(CELLS[:4], _singular_endings(traits, declension, rare))
    plural = declension.plural
    if plural is None:
        return cells
    if declension.adjectival:
        return cells | _suffixed(CELLS[4:], ADJECTIVAL_PLURAL)
    dative = FormRule(plural.drop, plural.umlaut, plural.add + "n") if traits.dative_n else plural
    return cells | {cell: (dative if cell.case == "dat" else plural,) for cell in CELLS[4:]}


def _suffixed(
    cells: Iterable[Cell], endings: Iterable[tuple[str, ...]]
) -> dict[Cell, tuple[FormRule, ...]]:
    return {
        cell: tuple(FormRule(add=ending) for ending in options)
        for cell, options in zip(cells, endings, strict=False)
    }


def _singular_endings(traits: _Traits, declension: NounClass, rare: bool) -> list[tuple[str, ...]]:
    if declension.gender is None or declension.singular is None:
        return []
    if declension.adjectival:
        return list(ADJECTIVAL_SINGULARS[declension.gender])
    endings = list(SINGULARS[declension.singular])
    if declension.singular == "es":
        if traits.sibilant:
            endings[1] = ("es",) if traits.ends_in_s else ("es", "?s")
        elif traits.short_genitive:
            endings[1] = ("s", "?es")
    return [
        tuple(ending.lstrip("?") for ending in options if rare or not ending.startswith("?"))
        for options in endings
    ]


def paradigm(lemma: str, class_name: str, rare: bool = False) -> Paradigm:
    """Return the forms of each cell; with `rare`, also those like dem Tage."""
    made: dict[FormRule, str] = {}
    result: Paradigm = {}
    if class_name.startswith(_PATTERN_MARKS):
        for key, form in _inflected(lemma, class_name).cells(rare):
            result[key] = (*result.get(key, ()), form)
        return result
    for cell, options in changes(lemma[-SHAPE_LETTERS:], class_name, rare).items():
        for rule in options:
            if rule not in made:
                made[rule] = _form(lemma, class_name, rule)
        result[cell] = tuple(made[rule] for rule in options)
    return result


def _form(lemma: str, class_name: str, rule: FormRule) -> str:
    form = rule.apply(lemma)
    if form is None:
        raise ShapeError(f"class {class_name} cannot inflect {lemma}")
    return form


@lru_cache(maxsize=65536)
def _distinct_rules(shape: str, class_name: str) -> tuple[FormRule, ...]:
    return _distinct(_traits(shape, class_name), class_name)


@lru_cache(maxsize=8192)
def _distinct(traits: _Traits, class_name: str) -> tuple[FormRule, ...]:
    cells = _cell_rules(traits, class_name, True)
    return tuple(dict.fromkeys(rule for options in cells.values() for rule in options))


def fits(lemma: str, class_name: str) -> bool:
    """Tell whether the class can inflect the lemma."""
    if class_name.startswith(_PATTERN_MARKS):
        try:
            _inflected(lemma, class_name)
        except ShapeError:
            return False
        return True
    if class_name != NAME_CLASS and noun_class(class_name).adjectival:
        return lemma.endswith("e")
    return all(rule.apply(lemma) for rule in _distinct_rules(lemma[-SHAPE_LETTERS:], class_name))


def table(lexeme: Lexeme, rare: bool = False) -> Paradigm:
    """Return the paradigm over all of a lexeme's classes."""
    merged: Paradigm = {}
    for name in lexeme.classes:
        for cell, options in paradigm(lexeme.lemma, name, rare).items():
            merged[cell] = tuple(dict.fromkeys(merged.get(cell, ()) + options))
    if lexeme.pos in _PATTERNED:
        return merged
    return {cell: merged[cell] for cell in CELLS if cell in merged}


def forms(lexeme: Lexeme) -> set[str]:
    """Return every form by which the lexeme is recognised, the rare ones too."""
    lemma = lexeme.lemma
    if lexeme.pos in _PATTERNED:
        return set().union(*[_inflected(lemma, name).forms() for name in lexeme.classes])
    return {
        _form(lemma, name, rule) if rule.drop or rule.umlaut else lemma + rule.add
        for name in lexeme.classes
        for rule in _distinct_rules(lemma[-SHAPE_LETTERS:], name)
    }


def plurals(lexeme: Lexeme) -> list[str]:
    if lexeme.pos in _PATTERNED:
        return []
    lemma = lexeme.lemma
    found = [
        _form(lemma, name, rule)
        for name in lexeme.classes
        for rule in changes(lemma[-SHAPE_LETTERS:], name, False).get(NOMINATIVE_PLURAL, ())
    ]
    return list(dict.fromkeys(found))


def readings(lexeme: Lexeme, form: str) -> list[Any]:
    """Return the cells that hold the form, in any letter case."""
    wanted = form.lower()
    return [
        cell
        for cell, options in table(lexeme, rare=True).items()
        if any(option.lower() == wanted for option in options)
    ]


def describe(lexeme: Lexeme, cell: AnyCell) -> tuple[str, str]:
    """Return the cell's STTS tag and its Universal Dependencies features."""
    if isinstance(cell, Cell):
        return "NE" if lexeme.pos == NAME else "NN", features(lexeme.gender, cell)
    if lexeme.pos == ADVERB:
        return ADVERB_TAG, "_"
    return stts(cell, verbs.family(lexeme.lemma)), cell_features(cell)


def tags(lexeme: Lexeme, form: str) -> frozenset[str]:
    """Return the STTS tags that the lexeme gives a form, which is in lower case."""
    if lexeme.pos not in _PATTERNED:
        known = form in map(str.lower, forms(lexeme))
        return frozenset(["NE" if lexeme.pos == NAME else "NN"] * known)
    found: frozenset[str] = frozenset()
    for name in lexeme.classes:
        found |= _inflected(lexeme.lemma, name).tags(form)
    return found


@lru_cache(maxsize=4096)
def _reversible_rules(class_name: str) -> tuple[FormRule, ...]:
    # Between them, these shapes bring out every ending that a class has.
    shapes = ("tag", "deckel", "haus")
    return tuple(dict.fromkeys(rule for s in shapes for rule in _distinct_rules(s, class_name)))


def lemmas(form: str, class_name: str) -> list[str]:
    """Return every lemma for which the class generates this form: the reverse of `paradigm`."""
    found = (
        lemma
        for rule in _reversible_rules(class_name)
        for lemma in rule.undo(form)
        if generates(lemma, class_name, rule)
    )
    return list(dict.fromkeys(found))


def generates(lemma: str, class_name: str, rule: FormRule) -> bool:
    """Tell whether the class inflects the lemma, and makes one of its forms by this rule."""
    return rule in _distinct_rules(lemma[-SHAPE_LETTERS:], class_name) and fits(lemma, class_name)


@lru_cache(maxsize=1024)
def named_changes(last_letter: str) -> Mapping[FormRule, tuple[str, ...]]:
    """Return the rules that may end a form in this letter, with the named classes of each."""
    found: dict[FormRule, tuple[str, ...]] = {}
    for name in NAMED_CLASSES:
        for rule in _reversible_rules(name):
            if rule.add[-1:] in ("", last_letter):
                found[rule] = (*found.get(rule, ()), name)
    return found
