"""The lexicon as tables: JSON Lines, full forms, spreadsheets, stems."""

import csv
import io
import json
import unicodedata
from collections.abc import Iterable, Iterator

from ...grammar import inflection
from ...grammar.lexeme import VERB, Lexeme
from ...grammar.seed import fullforms
from ...grammar.spelling import umlauted
from ...store import View
from ..output.records import entry_record
from .selection import NOTICE, Selection, occurrences

CSV_HEADER = (
    "lemma",
    "pos",
    "gender",
    "classes",
    "plural",
    "status",
    "confidence",
    "count",
    "plural_use",
)
_BYTE_ORDER_MARK = "\ufeff"  # without it, Excel garbles umlauts
_FORMULA_STARTS = ("=", "+", "-", "@")


def jsonl(view: View, selection: Selection) -> Iterator[str]:
    encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode
    for entry in selection.entries(view):
        yield encode(entry_record(entry)) + "\n"


def tsv(view: View, selection: Selection) -> Iterator[str]:
    yield "\t".join(fullforms.HEADER) + "\n"
    for entry in selection.entries(view):
        for row in fullforms.rows(entry.lexeme):
            yield "\t".join(row) + "\n"


def spreadsheet(
    view: View, selection: Selection, *, delimiter: str = ",", decimal_mark: str = "."
) -> Iterator[str]:
    yield _BYTE_ORDER_MARK + csv_line(CSV_HEADER, delimiter)
    for entry in selection.entries(view):
        record = entry_record(entry)
        cells = (
            record["lemma"],
            record["pos"],
            record.get("gender") or "",
            " ".join(record["classes"]),
            " / ".join(record.get("plural", ())),
            record["status"],
            f"{record['confidence']:g}".replace(".", decimal_mark),
            str(occurrences(entry)),
            record.get("plural_use", ""),
        )
        yield csv_line(cells, delimiter)


def csv_line(cells: Iterable[str], delimiter: str) -> str:
    line = io.StringIO()
    csv.writer(line, delimiter=delimiter).writerow(map(_as_text, cells))
    return line.getvalue()


def _as_text(cell: str) -> str:
    """Put an apostrophe before whatever a spreadsheet could take for a formula.

    That includes text after a delimiter at which another locale would split the cell.
    """
    plain = unicodedata.normalize("NFKC", cell)
    if plain.lstrip().startswith(_FORMULA_STARTS):
        cell = "'" + cell
    for delimiter in ",;\t":
        if delimiter in cell:
            first, *others = cell.split(delimiter)
            cell = delimiter.join([first, *map(_as_text, others)])
    return cell


def stems(view: View, selection: Selection) -> Iterator[str]:
    yield NOTICE
    yield "stem\tclass\tlemma\tupos\n"
    for entry in selection.entries(view):
        lexeme = entry.lexeme
        for name in lexeme.classes:
            stem = stem_of(lexeme._replace(classes=(name,)))
            yield f"{stem}\t{name}\t{lexeme.lemma}\t{lexeme.pos}\n"


def stem_of(lexeme: Lexeme) -> str:
    """Return as much of the lemma as starts every form, umlaut aside: Haus, Firm(a).

    A verb's is its infinitive without the ending, since ge- and ablaut leave no common start.
    """
    if lexeme.pos == VERB:
        return lexeme.lemma.removesuffix("n").removesuffix("e")
    forms = inflection.forms(lexeme)
    for length in range(len(lexeme.lemma), 0, -1):
        stem = lexeme.lemma[:length]
        starts = stem, umlauted(stem) or stem
        if all(form.startswith(starts) for form in forms):
            return stem
    return lexeme.lemma
