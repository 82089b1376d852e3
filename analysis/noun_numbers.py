"""How a noun's form divides between rival nouns, and between singular and plural."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache, lru_cache, reduce
from operator import attrgetter, or_
from typing import NamedTuple

from ..grammar import inflection
from ..grammar.inflection.cell_sets import CELLS_OF_GENDER, PLURAL_CELLS, SINGULAR_CELLS, CellSet
from ..grammar.inflection.cells import CELLS
from ..grammar.inflection.noun_classes import FormRule
from ..grammar.lexeme import NOUN, Lexeme
from ..grammar.records import new_record
from ..store import View
from .analyses import Analysis, Origin, is_established
from .priors import noun_prior
from .spellings import key_of

# Factors that weigh a reading down.
_SECOND_CLASS = 0.03  # a noun's second plural: Praktiken is Praktik rather than Praxis
_RARE_FORM = 0.02  # a form that is understood but unusual: dem Buche
_NOT_THE_LEMMA = 0.4  # an inflected form has about this share of a noun's occurrences
_OBLIQUE_FORM = 0.075  # and one that is never an object less: Reisen is seldom of Reis
_OWN_PLURAL = 0.3  # a plural that looks like its singular: die Lehrer
_OPEN_PLURAL = 0.1
_OTHER_NOUN = 0.1  # a plural that is another noun's lemma: Posten is seldom of Post
_FOREIGN_PLURAL = 0.2  # one that is also a regular plural: Dosen is of Dose rather than Dosis
_COMMON = 6  # bits of frequency, from which a noun is such a rival
_INFINITIVE_CLASSES = ("n:s:none",)
_FOREIGN_ENDINGS = ("is", "us", "um", "os", "a")

_REJECTED = Origin.REJECTED  # looking an enum's member up is slow
_SHARE = attrgetter("share")
_FLOOD, _FLOOD_DENSITY = 100, 20  # occurrences in all, and in each document
_SEED_WEIGHT = 3.0  # how many telling cues outweigh the seed's frequencies

# Sets of cells as plain integers, for the loops that run for every word.
_CELL_BITS = {cell: int(CellSet.of_cells(None, [cell])) for cell in CELLS}
_DIRECT_BITS = int(CellSet.of(cases=["acc"]))
_SINGULAR_BITS, _PLURAL_BITS = int(SINGULAR_CELLS), int(PLURAL_CELLS)


class NounNumber(NamedTuple):
    """A noun in one number. The cells that only its second class has make a record of their own."""

    lexeme: Lexeme
    cells: CellSet  # all singular or all plural
    share: float


def noun_numbers(view: View, word: str, analyses: Sequence[Analysis]) -> list[NounNumber]:
    """Return the nouns among a word's readings by number, likeliest first; the shares sum to 1.

    Established nouns leave no share to the others.
    """
    nouns = [a for a in analyses if a.lexeme.pos == NOUN and a.origin is not _REJECTED]
    parts = weighed_numbers(view, word, [*filter(is_established, nouns)] or nouns, by_cues=True)
    if len(parts) == 1 and parts[0].share:
        return [new_record(NounNumber, (*parts[0][:-1], 1.0))]
    total = sum(map(_SHARE, parts)) or 1
    parts = [new_record(NounNumber, (noun, cells, share / total)) for noun, cells, share in parts]
    return sorted(parts, key=_SHARE, reverse=True)


def weighed_numbers(
    view: View, word: str, nouns: Sequence[Analysis], *, by_cues: bool
) -> list[NounNumber]:
    """Return each noun in each number, with a weight on the scale of the seed's counts.

    With `by_cues`, the cues that the text has shown for the word move weight between them.
    """
    parts: list[NounNumber] = []
    for noun in nouns:
        parts += _numbers(noun, noun_prior(view, word, noun), _as_plural(noun, nouns))
    if not by_cues or len(parts) < 2 or not (total := sum(map(_SHARE, parts))):
        return parts
    key = key_of(word)
    evidence = view.evidence.get(key)
    if not evidence or not evidence.cues or _is_flooded(view, key, evidence.cf):
        return parts
    shares = _reweighed(parts, [part.share / total for part in parts], evidence.cues)
    return [NounNumber(p.lexeme, p.cells, s * total) for p, s in zip(parts, shares, strict=True)]


def _as_plural(noun: Analysis, nouns: Sequence[Analysis]) -> float:
    """Return the factor for a noun's plural, which people avoid where it is another common noun."""
    lexeme, form = noun.lexeme, noun.form
    if lexeme.lemma.lower() == form:
        return 1
    factor = _OPEN_PLURAL if lexeme.plural_open else 1
    for rival in (other.lexeme for other in nouns if other.form == form):
        if rival.frequency < _COMMON or not rival.gender or rival.classes == _INFINITIVE_CLASSES:
            continue
        is_variant = rival.gender == lexeme.gender and rival.lemma == lexeme.lemma + "n"  # Namen
        if rival.lemma.lower() == form and not is_variant:
            return factor * _OTHER_NOUN
        if lexeme.lemma.endswith(_FOREIGN_ENDINGS) and form == rival.lemma.lower() + "n":
            return factor * _FOREIGN_PLURAL
    return factor


def _numbers(noun: Analysis, weight: float, as_plural: float) -> list[NounNumber]:
    lexeme, form = noun.lexeme, noun.form
    usual, understood = cell_bits(lexeme, form)
    # A genitive in -ens counts as the lemma in -en: Friedens favours Frieden over Friede.
    is_lemma = lexeme.lemma.lower() in (form, form[:-1] if form.endswith("ens") else form)
    first = understood
    if len(lexeme.classes) > 1:
        _, first = cell_bits(lexeme._replace(classes=lexeme.classes[:1]), form)
    plural = weight * as_plural
    return [
        new_record(NounNumber, (lexeme, cells, (plural if is_plural else weight) * factor))
        for cells, is_plural, factor in _numbers_of_cells(usual, understood, first, is_lemma)
    ]


@lru_cache(maxsize=4096)
def _numbers_of_cells(
    usual: int, understood: int, first: int, is_lemma: bool
) -> list[tuple[CellSet, bool, float]]:
    """Return a form's cells by number and class, with whether they are plural, and their weight."""
    parts = []
    for number in _SINGULAR_BITS, _PLURAL_BITS:
        for in_class, factor in (first, 1.0), (understood & ~first, _SECOND_CLASS):
            if cells := in_class & number:
                factor *= 1 if usual & cells else _RARE_FORM
                if not is_lemma:
                    factor *= _NOT_THE_LEMMA if cells & _DIRECT_BITS else _OBLIQUE_FORM
                elif number == _PLURAL_BITS and usual & _SINGULAR_BITS:
                    factor *= _OWN_PLURAL
                parts.append((CellSet(cells), number == _PLURAL_BITS, factor))
    return parts


def _is_flooded(view: View, key: str, count: int) -> bool:
    """Tell whether most occurrences of a form come from a few documents.

    A few documents that repeat a form must not outvote the seed's frequencies.
    """
    return count > _FLOOD and count > _FLOOD_DENSITY * view.provenance.spread(key).documents


def _reweighed(parts: list[NounNumber], shares: list[float], cues: dict[int, int]) -> list[float]:
    """Return the shares after each cue has voted for the readings that it allows.

    A cue that allows all of the readings, or none, has no vote.
    """
    votes = [_SEED_WEIGHT * share for share in shares]
    part_bits = [int(part.cells) for part in parts]
    cue_bits, possible = cells_of_cues(), reduce(or_, part_bits)
    alike: dict[int, int] = defaultdict(int)  # a common word has a hundred cues, of a few kinds
    for cue, count in cues.items():
        alike[cue_bits[cue] & possible] += count
    for cells, count in alike.items():
        allowed = [n for n, bits in enumerate(part_bits) if bits & cells]
        if 0 < len(allowed) < len(parts):
            total = sum(map(shares.__getitem__, allowed)) or 1
            for n in allowed:
                votes[n] += count * shares[n] / total
    total = sum(votes)
    return [vote / total for vote in votes]


@cache
def cells_of_cues() -> list[int]:
    """Return the cells that each cue allows. Most lookups do without the cues' slow table."""
    from ..grammar.context.cues import CUES

    return [int(cue.cells) for cue in CUES]


def cell_bits(lexeme: Lexeme, form: str) -> tuple[int, int]:
    """Return the cells in which the form is usual, and those in which it is understood."""
    lemma = lexeme.lemma.lower()
    if form.startswith(lemma):  # then only the lemma's last letters matter, and many share them
        start = max(len(lemma) - inflection.SHAPE_LETTERS, 0)
        lemma, form = lemma[start:], form[start:]
    return _cell_bits(lemma, lexeme.classes, lexeme.gender, form)


@lru_cache(maxsize=32768)
def _cell_bits(
    lemma: str, classes: tuple[str, ...], gender: str | None, form: str
) -> tuple[int, int]:
    usual = understood = 0
    folded = _folded(form)
    for name in classes:
        for rule, (rule_usual, rule_understood) in _cell_bits_by_rule(
            lemma[-inflection.SHAPE_LETTERS :], name
        ).items():
            made = rule.apply(lemma) if form.endswith(rule.add) else None
            if made == form or (made and _folded(made) == folded):
                usual, understood = usual | rule_usual, understood | rule_understood
    genders = int(CELLS_OF_GENDER[gender])
    return usual & genders, understood & genders


def _folded(form: str) -> str:
    return form.replace("ß", "ss").replace("fff", "ff").replace("lll", "ll").replace("ttt", "tt")


@lru_cache(maxsize=32768)
def _cell_bits_by_rule(shape: str, class_name: str) -> dict[FormRule, list[int]]:
    """Return for each of a class's rules the cells where it is usual, and where understood."""
    bits: dict[FormRule, list[int]] = {}
    for rare in False, True:
        for cell, rules in inflection.changes(shape, class_name, rare).items():
            for rule in rules:
                bits.setdefault(rule, [0, 0])[rare] |= _CELL_BITS[cell]
    return bits
