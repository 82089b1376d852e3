"""A lexeme's forms with their analyses in the tags of SMOR, the Stuttgart morphology."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from ...grammar import inflection
from ...grammar.inflection.adjectives import ending_of
from ...grammar.inflection.cells import AdjectiveCell, Cell, VerbCell
from ...grammar.inflection.features import GENDER_FEATURES
from ...grammar.inflection.noun_classes import noun_class
from ...grammar.lexeme import ADVERB, NAME, NOUN, Lexeme, is_nominal

_DEGREES = {"pos": "Pos", "cmp": "Comp", "sup": "Sup"}
_DECLENSIONS = {"strong": "St", "weak": "Wk"}  # each mixed form is one of these
_MOODS = {"ind": "Ind", "sub": "Subj"}
_PARTICIPLES = {"pres": "<PPres>", "past": "<PPast>", "fut": "<PPres><zu>"}


class Row(NamedTuple):
    stem_name: str  # rows of one name have the same stem, as the forms of the past tense do
    tags: str
    form: str


def rows(lexeme: Lexeme) -> Iterator[Row]:
    """Yield each form with the tags that follow its lemma: Häusern, <+NN><Neut><Dat><Pl>."""
    if lexeme.pos == ADVERB:
        yield Row("", "<+ADV>", lexeme.lemma)
    elif is_nominal(lexeme):
        yield from _nominal_rows(lexeme)
    else:
        for cell, forms in inflection.table(lexeme).items():
            stem_name, analyses = _verb(cell) if isinstance(cell, VerbCell) else _adjective(cell)
            yield from (Row(stem_name, tags, form) for tags in analyses for form in forms)


def _nominal_rows(lexeme: Lexeme) -> Iterator[Row]:
    start, gender = "<+NPROP>" if lexeme.pos == NAME else "<+NN>", lexeme.gender or ""
    adjectival = lexeme.pos == NOUN and all(noun_class(c).adjectival for c in lexeme.classes)
    usual = inflection.table(lexeme)
    for cell, forms in inflection.table(lexeme, rare=True).items():
        tags = start + _agreement(gender, cell.case, cell.number)
        for form in forms:
            if form in usual[cell]:
                marks = _declensions(lexeme, cell, form) if adjectival else [""]
                yield from (Row(cell.number, tags + mark, form) for mark in marks)
            elif cell.case == "dat":  # dem Hause
                yield Row(cell.number, tags + "<Old>", form)


def _declensions(lexeme: Lexeme, cell: Cell, form: str) -> list[str]:
    """Return the marks of an adjectival noun's form: Beamter is strong, and Beamte weak."""
    ending = form.removeprefix(lexeme.lemma.removesuffix("e"))
    gender = lexeme.gender if cell.number == "sg" else None
    return [
        f"<{tag}>"
        for declension, tag in _DECLENSIONS.items()
        if ending == ending_of(declension, gender, cell.case)
    ]


@cache
def _agreement(gender: str, case: str, number: str) -> str:
    return f"<{GENDER_FEATURES.get(gender, 'NoGend')}><{case.title()}><{number.title()}>"


@cache
def _adjective(cell: AdjectiveCell) -> tuple[str, list[str]]:
    """Return the name of the cell's stem, and its analyses."""
    start = f"<V>{_PARTICIPLES[cell.participle]}<SUFF>" if cell.participle else ""
    start += f"<+ADJ><{_DEGREES[cell.degree]}>"
    stem_name = _PARTICIPLES.get(cell.participle, cell.degree)
    if not cell.case:
        return stem_name, [start + "<Pred>", start + "<Adv>"]
    if cell.declension not in _DECLENSIONS:
        return stem_name, []
    agreement = _agreement(cell.gender, cell.case, cell.number)
    return stem_name, [f"{start}{agreement}<{_DECLENSIONS[cell.declension]}>"]


@cache
def _verb(cell: VerbCell) -> tuple[str, list[str]]:
    """Return the name of the cell's stem, and its analyses."""
    if cell.form == "part":
        return _PARTICIPLES[cell.tense], ["<+V>" + _PARTICIPLES[cell.tense]]
    if cell.form != "fin":
        return ("zu", ["<+V><Inf><zu>"]) if cell.form == "zu" else ("pres", ["<+V><Inf>"])
    number = f"<{cell.number.title()}>"
    if cell.mood == "imp":
        return "imp", [f"<+V><Imp>{number}"]
    tags = f"<+V><{cell.person}>{number}<{cell.tense.title()}><{_MOODS[cell.mood]}>"
    if cell.tense == "past":
        return f"past {cell.mood}", [tags]
    changes_vowel = cell.mood == "ind" and cell.number == "sg" and cell.person != "1"  # fängt
    return "changed pres" if changes_vowel else "pres", [tags]
