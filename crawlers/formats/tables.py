"""Documents from CSV and TSV as spreadsheets save them, one for each row."""

import csv
import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from itertools import chain, dropwhile, islice
from typing import NamedTuple

from ..document import Document, Unreadable
from .content import MOST_CHARACTERS, Content
from .fields import is_prose
from .records import Record, record_documents

_DELIMITERS = "\t;,|"
_DECLARED = re.compile(r'\s*"?sep=(.)"?\n')  # Excel's hint
_SAMPLE_ROWS = 50
_LONGEST_NAME = 60
_NO_NAME = re.compile(r"[\W\d]+|.*://.*|.* .*[.!?]")  # a number, an address, a sentence
_LEAST_REGULAR = 0.9  # of the rows, for a file whose name does not call it a table
_FEWEST_ROWS = 3
_MOST_LINES_AGAIN = 200_000  # read twice for stray quotation marks, beyond ten for each line

csv.field_size_limit(max(csv.field_size_limit(), MOST_CHARACTERS))


class _Row(NamedTuple):
    cells: list[str]
    line: int


class _Layout(NamedTuple):
    delimiter: str
    width: int
    regular: float  # the share of rows with that width
    rows: list[_Row]


def read(content: Content) -> Iterator[Document]:
    return record_documents(content, _records(content))


def looks_like_table(sample: str) -> bool:
    """Tell a table from prose by its regular columns alone."""
    layout = _layout(sample)
    if layout.width < 2 or len(layout.rows) < _FEWEST_ROWS or layout.regular < _LEAST_REGULAR:
        return False
    first = layout.rows[0].cells
    if layout.delimiter == "\t":  # a tab may also indent, or follow the number of a verse
        return all(first) and (layout.width > 2 or _is_header(first))
    return all(first) and _is_header(first)


def _records(content: Content) -> Iterator[Record]:
    layout = _layout(content.start)
    start = _first_row(layout)
    rows: Iterator[_Row] = dropwhile(
        lambda row: row.line < start, _rows(content.lines(), layout.delimiter)
    )
    if (first := next(rows, None)) is None:
        return
    names = [str(column) for column in range(1, max(layout.width, len(first.cells)) + 1)]
    if _is_header(first.cells):
        for column, cell in enumerate(first.cells):
            if cell.strip() and cell.strip() not in names:
                names[column] = cell.strip()
    else:
        rows = chain([first], rows)
    for cells, line in rows:
        if any(cell.strip() for cell in cells[len(names) :]):
            content.problem(f"{len(cells)} cells, but the table has {len(names)} columns", line)
        else:
            fields = dict(zip(names, map(str.strip, cells), strict=False))
            yield Record(fields, line, sum(map(len, cells)), line)


def _first_row(layout: _Layout) -> int:
    """Return the line on which the table starts, below any title."""
    filled = [sum(bool(cell.strip()) for cell in row.cells) for row in layout.rows]
    for row, cells in zip(layout.rows, filled, strict=True):
        is_wide = len(row.cells) >= layout.width and 2 * cells > max(filled)
        is_title = cells == 1 and layout.width > 1 and not (is_wide and _is_header(row.cells))
        if is_wide and not is_title and not _DECLARED.match(f"{row.cells[0]}\n"):
            return row.line
    return 1


def _is_header(cells: list[str]) -> bool:
    names = [cell.strip() for cell in cells if cell.strip()]
    if any(len(name) > _LONGEST_NAME for name in names):
        return False
    doubtful = sum(bool(_NO_NAME.fullmatch(name)) or is_prose(name) for name in names)
    return 4 * doubtful < len(names)


def _layout(start: str) -> _Layout:
    """Return the table's start under the delimiter that gives the most regular rows."""
    declared = _DECLARED.match(start)
    lines = start.split("\n")
    layouts = [_Layout("\0", 1, 0, list(islice(_rows(lines, "\0"), _SAMPLE_ROWS)))]
    for delimiter in declared[1] if declared else _DELIMITERS:
        rows = list(islice(_rows(lines, delimiter), _SAMPLE_ROWS))
        widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
        if widths:
            width, times = widths.most_common(1)[0]
            # Punctuation is followed by a blank. So may a delimiter be, below a header.
            first = next(row.cells for row in rows if len(row.cells) == width)
            is_punctuation = first[1].startswith(" ") and not _is_header(first)
            if delimiter == "\t" or (2 * times >= len(rows) and not is_punctuation):
                layouts.append(_Layout(delimiter, width, times / len(rows), rows))
    return max(layouts, key=lambda layout: layout.regular)


def _rows(lines: Iterable[str], delimiter: str) -> Iterator[_Row]:
    """Yield the rows that are not empty.

    A quotation mark that opens no proper field is text, as in tables that no spreadsheet wrote.
    """
    source = iter(lines)
    again: deque[str] = deque()
    taken: list[str] = []

    def feed() -> Iterator[str]:
        length = 0
        while (line := again.popleft() if again else next(source, None)) is not None:
            length = len(line) + 1 + (length if taken else 0)
            if length > MOST_CHARACTERS:
                raise Unreadable(f"a row longer than {MOST_CHARACTERS:,} characters")
            taken.append(line)
            yield f"{line}\n"

    number, lines_again = 1, 0
    while True:
        try:
            for cells in csv.reader(feed(), delimiter=delimiter, strict=True):
                if any(map(str.strip, cells)):
                    yield _Row(cells, number)
                number += len(taken)
                taken.clear()
            return
        except csv.Error as error:
            if lines_again > _MOST_LINES_AGAIN + 10 * number:
                raise Unreadable(f"quotation marks never close, from line {number} on") from error
            lines_again += len(taken)
            yield _Row(taken[0].split(delimiter), number)
            number += 1
            again.extendleft(reversed(taken[1:]))
            taken.clear()
