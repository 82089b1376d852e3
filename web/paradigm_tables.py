"""An entry's paradigm as tables, each form with the number of times that the text had it."""

from collections.abc import Callable
from dataclasses import dataclass

from ..analysis.spellings import key_of
from ..grammar.inflection import Paradigm, articles
from ..grammar.inflection.adjectives import DECLENSIONS
from ..grammar.inflection.auxiliaries import auxiliaries
from ..grammar.inflection.cells import (
    CASES,
    GENDERS,
    NUMBERS,
    SUPERLATIVE,
    AdjectiveCell,
    Cell,
    VerbCell,
)
from ..grammar.lexeme import ADJECTIVE, ADVERB, NOUN, VERB, is_closed, is_nominal
from ..learner.entries import Entry
from ..lexicon.output import wording
from ..lexicon.output.paradigms import printed_table

_SUBJECTS = {"sg": ("ich", "du", "er/sie/es"), "pl": ("wir", "ihr", "sie")}
_MOODS = {"ind": "Indicative", "sub": "Subjunctive"}
# Widths are in ch, the width of a digit, to which letters keep much the same ratio in any font.
_BREADTHS = range(24, 64, 4)  # the style sheet has a rule for each
_WIDTHS = dict.fromkeys("mw", 1.5) | dict.fromkeys("ijl /,", 0.55) | dict.fromkeys("frt", 0.7)
_CAPITAL = 1.35
_GAP = 1.3  # between two columns
_SMALL_PRINT = 0.8  # of the names of rows and columns


@dataclass(frozen=True, slots=True)
class Form:
    before: str  # an article, or am
    text: str
    word: str  # in one piece: anfängt for fängt an
    seen: int

    @property
    def width(self) -> float:
        """The estimated width in `ch`, with the article and the count."""
        return _width(f"{self.before} {self.text} {self.seen or ''}".strip())


@dataclass(frozen=True, slots=True)
class Table:
    title: str
    columns: list[str]
    rows: list[tuple[str, list[list[Form]]]]
    fold: str = ""  # tables with the same fold are put away under this heading

    @property
    def breadth(self) -> str:
        """The table's CSS class, by which narrow screens stack its columns and cut no ending."""
        columns = zip(*(cells for _, cells in self.rows), strict=True)
        width = _SMALL_PRINT * max((_width(name) for name, _ in self.rows), default=0)
        for name, cells in zip(self.columns or [""], columns, strict=False):
            forms = (form.width for cell in cells for form in cell)
            width += _GAP + max([_SMALL_PRINT * _width(name), *forms])
        return next((f"ch{breadth}" for breadth in _BREADTHS if width <= breadth), "vast")


def _width(text: str) -> float:
    return sum(_WIDTHS.get(letter, _CAPITAL if letter.isupper() else 1) for letter in text)


_Forms = Callable[[object], list[Form]]


def tables(entry: Entry) -> list[Table]:
    lexeme = entry.lexeme
    if is_closed(lexeme) or lexeme.pos == ADVERB:
        return []
    paradigm = articles.with_articles(lexeme) if is_nominal(lexeme) else printed_table(lexeme)
    counts = {key_of(form): count for form, count in entry.observed.items()}

    def form(cell: object, text: str) -> Form:
        before = "am" if lexeme.pos == ADJECTIVE and cell == SUPERLATIVE else ""
        if lexeme.pos == NOUN:
            before, text = text.split(" ", 1)
        word = "".join(reversed(text.split())) if lexeme.pos == VERB else text
        return Form(before, text, word, counts.get(key_of(word), 0))

    def forms(cell: object) -> list[Form]:
        return [form(cell, text) for text in paradigm.get(cell, ())]

    if lexeme.pos == VERB:
        return _conjugation(paradigm, forms, auxiliaries(lexeme))
    if lexeme.pos == ADJECTIVE:
        return _degrees(paradigm, forms)
    numbers = [n for n in NUMBERS if lexeme.pos == NOUN or Cell(n, "nom") in paradigm]
    rows = [(wording.CASE_NAMES[c], [forms(Cell(n, c)) for n in numbers]) for c in CASES]
    return [Table("", [wording.number_name(lexeme, number) for number in numbers], rows)]


def _conjugation(paradigm: Paradigm, forms: _Forms, auxiliary: tuple[str, ...]) -> list[Table]:
    found = []
    for mood, title in _MOODS.items():
        tenses = {tense: name for (m, tense), name in wording.FINITE_NAMES.items() if m == mood}
        rows = [
            (
                subject,
                [forms(VerbCell("fin", mood, tense, number, str(person))) for tense in tenses],
            )
            for number, subjects in _SUBJECTS.items()
            for person, subject in enumerate(subjects, 1)
        ]
        found.append(Table(title, list(tenses.values()), rows))
    others = sorted((cell for cell in paradigm if cell.mood not in _MOODS), key=lambda c: c.mood)
    rows = [(wording.cell_names([cell]), [forms(cell)]) for cell in others]
    if auxiliary:
        rows.append(("auxiliary", [[Form("", verb, verb, 0) for verb in auxiliary]]))
    return [*found, Table("Other forms", [], rows)]


def _degrees(paradigm: Paradigm, forms: _Forms) -> list[Table]:
    bare = [(name, [forms(AdjectiveCell(d))]) for d, name in wording.DEGREE_NAMES.items()]
    found = [Table("", [], bare)]
    columns = [*((gender, "sg") for gender in GENDERS), ("", "pl")]
    names = [*(wording.GENDER_NAMES[gender] for gender in GENDERS), "plural"]
    for degree, name in wording.DEGREE_NAMES.items():
        if AdjectiveCell(degree, "strong", "m", "sg", "nom") not in paradigm:
            continue
        for declension in DECLENSIONS:
            rows = [
                (case, [forms(AdjectiveCell(degree, declension, *each, case)) for each in columns])
                for case in CASES
            ]
            found.append(Table(declension.capitalize(), names, rows, f"Endings of the {name}"))
    return found
