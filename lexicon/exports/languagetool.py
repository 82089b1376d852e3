"""LanguageTool's added.txt: form, lemma and a tag of its German tag set."""

from collections.abc import Iterable, Iterator
from functools import cache

from ...grammar import inflection
from ...grammar.inflection import verbs
from ...grammar.inflection.cells import AdjectiveCell, Cell, VerbCell
from ...grammar.inflection.noun_classes import noun_class
from ...grammar.lexeme import ADVERB, NAME, VERB, Lexeme
from ...store import View
from .selection import NOTICE, Selection

_CASES = {"nom": "NOM", "gen": "GEN", "dat": "DAT", "acc": "AKK"}
_NUMBERS = {"sg": "SIN", "pl": "PLU"}
_GENDERS = {"m": "MAS", "f": "FEM", "n": "NEU"}
_DEGREES = {"pos": "GRU", "cmp": "KOM", "sup": "SUP"}
_DECLENSIONS = {"strong": "SOL", "weak": "DEF", "mixed": "IND"}  # named for the article before
_TENSES = {
    ("ind", "pres"): "PRÄ",
    ("ind", "past"): "PRT",
    ("sub", "pres"): "KJ1",
    ("sub", "past"): "KJ2",
}
_PARTICIPLES = {"pres": "PA1", "past": "PA2"}
_FAMILIES = {"VA": "AUX", "VM": "MOD"}


def lines(view: View, selection: Selection) -> Iterator[str]:
    """Yield the lines of added.txt.

    Names are left out: their tags need a gender and a kind, which the lexicon does not know.
    """
    yield NOTICE
    for lexeme in selection.spellings(view):
        if lexeme.pos != NAME and "#" not in lexeme.lemma:  # "#" starts a comment there
            yield from ("\t".join(row) + "\n" for row in dict.fromkeys(_rows(lexeme)))


def _rows(lexeme: Lexeme) -> Iterable[tuple[str, str, str]]:
    if lexeme.pos == ADVERB:  # the lexicon does not know its kind, such as ADV:TMP
        return [(lexeme.lemma, lexeme.lemma, "ADV")]
    return _verb_rows(lexeme) if lexeme.pos == VERB else _declined_rows(lexeme)


def _declined_rows(lexeme: Lexeme) -> Iterator[tuple[str, str, str]]:
    for name in lexeme.classes:
        for cell, forms in inflection.paradigm(lexeme.lemma, name).items():
            tags = [_noun_tag(name, cell)] if isinstance(cell, Cell) else _adjective_tags(cell)
            yield from ((form, lexeme.lemma, tag) for form in forms for tag in tags)


def _verb_rows(lexeme: Lexeme) -> Iterator[tuple[str, str, str]]:
    """Yield a verb's forms with lemma and tag. A participle used as an adjective is a lemma."""
    family = _FAMILIES.get(verbs.family(lexeme.lemma), "")
    for name in lexeme.classes:
        verb_class = verbs.verb_class(name)
        weak, separable = verb_class.kind == "weak", bool(verb_class.particle)
        participles: dict[str, str] = {}
        for cell, forms in inflection.table(lexeme._replace(classes=(name,))).items():
            if isinstance(cell, AdjectiveCell):
                lemma, tags = participles[cell.participle], _adjective_tags(cell)
            else:
                lemma, tags = lexeme.lemma, _verb_tags(cell, weak, separable, family)
                if cell.form == "part":
                    first = participles[cell.tense] = forms[0]
                    yield first, first, _adjective_tags(AdjectiveCell(participle=cell.tense))[0]
            yield from ((form, lemma, tag) for form in forms for tag in tags)


@cache
def _noun_tag(class_name: str, cell: Cell) -> str:
    """Return the tag of a noun's cell. It ends in ADJ for a noun like Beamte, Beamter."""
    declension = noun_class(class_name)
    gender = _GENDERS.get(declension.gender or "", "NOG")
    return (
        f"SUB:{_CASES[cell.case]}:{_NUMBERS[cell.number]}:{gender}{':ADJ' * declension.adjectival}"
    )


@cache
def _adjective_tags(cell: AdjectiveCell) -> list[str]:
    """Return the tags of an adjective's cell. A plural has one for each gender."""
    start, end = (_PARTICIPLES[cell.participle], ":VER") if cell.participle else ("ADJ", "")
    degree = _DEGREES[cell.degree]
    if not cell.case:
        return [f"{start}:PRD:{degree}{end}"]
    place = f"{start}:{_CASES[cell.case]}:{_NUMBERS[cell.number]}"
    return [
        f"{place}:{_GENDERS[gender]}:{degree}:{_DECLENSIONS[cell.declension]}{end}"
        for gender in cell.gender or _GENDERS
    ]


@cache
def _verb_tags(cell: VerbCell, weak: bool, separable: bool, family: str) -> list[str]:
    """Return the tags of a verb's cell.

    NEB marks a finite form that only a subordinate clause has: dass er anfängt.
    """
    clause = ""
    if cell.mood == "imp":
        form = f"IMP:{_NUMBERS[cell.number]}"
    elif cell.form == "fin":
        form = f"{cell.person}:{_NUMBERS[cell.number]}:{_TENSES[cell.mood, cell.tense]}"
        clause = ":NEB" * separable
    else:
        form = {"inf": "INF", "zu": "EIZ"}.get(cell.form) or _PARTICIPLES[cell.tense]
    full = f"VER:{form}:{'SFT' if weak else 'NON'}{clause}"
    return [full, f"VER:{family}:{form}"] if family else [full]
