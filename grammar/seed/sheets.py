"""A table as a spreadsheet or an editor saved it, turned into plain tab-separated lines."""

import csv
from collections.abc import Iterable, Iterator, Sequence

from ..text.paragraphs import normalised

_SEPARATORS = "\t;,"
_MOST_TITLE_LINES = 20  # above the header, apart from comments and empty lines


def tidied(lines: Iterable[str], headers: Sequence[Sequence[str]]) -> Iterator[str]:
    """Yield a table as tab-separated lines, with its columns in the order of its header.

    A line that is no row becomes empty, so that line numbers stay true. The header is the first
    line with all the names of one of `headers`, in any order or case. Without one, nothing is
    yielded.
    """
    rest = iter(lines)
    titles = 0
    for above, line in enumerate(rest):
        if found := _header(line, headers):
            header, separator, names = found
            yield from [""] * above
            yield "\t".join(header)
            columns = [names.index(name) for name in header]
            for row in rest:
                yield _row(_fields(row, separator), columns, names)
            return
        titles += bool(line.strip()) and not line.startswith("#")
        if titles > _MOST_TITLE_LINES:
            return


def _header(
    line: str, headers: Sequence[Sequence[str]]
) -> tuple[Sequence[str], str, list[str]] | None:
    for separator in _SEPARATORS:
        names = [name.lower() for name in _fields(line, separator)]
        for header in headers:
            if set(header) <= set(names):
                return header, separator, names
    return None


def _row(fields: list[str], columns: list[int], names: list[str]) -> str:
    if not any(fields) or [field.lower() for field in fields] == names:
        return ""
    if len(names) > len(columns):  # further columns may be left empty
        fields = fields + [""] * (len(names) - len(fields))
    if len(fields) <= max(columns) or any(fields[len(names) :]):
        return "\t".join(fields)  # the table's reader names the fault
    return "\t".join(fields[c].upper() if names[c] == "upos" else fields[c] for c in columns)


def _fields(line: str, separator: str) -> list[str]:
    fields = line.split(separator)
    if '"' in line:
        try:
            fields = next(csv.reader([line], delimiter=separator, strict=True))
        except csv.Error:  # the quotation mark is a word, then
            fields = line.split(separator)
    return [(field if field.isascii() else normalised(field)).strip() for field in fields]
