"""Curves, trends and terms as CSV. The columns are fields of their JSON records."""

from collections.abc import Iterable, Iterator, Sequence

from ..exports.tables import csv_line
from ..output.records import Record

_ENTRY = ("lemma", "pos", "gender", "plural", "status", "score")
_USAGE = ("count", "documents", "per_million")
_BEFORE = ("count_before", "documents_before", "per_million_before")
_QUOTATION = ("quotation", "date", "source")


def curves_csv(records: Iterable[Record]) -> Iterator[str]:
    """Yield a header, and a line for each point of each curve."""
    rows = (record | point for record in records for point in record["points"])
    return _lines(rows, ("word", "period", "count", "words", "per_million"))


def trends_csv(records: Iterable[Record]) -> Iterator[str]:
    columns = (*_ENTRY, "new", "from", "to", "against", *_USAGE, *_BEFORE, *_QUOTATION)
    return _lines(map(_with_flat_quotation, records), columns)


def terms_csv(records: Iterable[Record]) -> Iterator[str]:
    return _lines(records, (*_ENTRY, "against", *_USAGE, "per_million_elsewhere"))


def _with_flat_quotation(record: Record) -> Record:
    if not (quoted := record["quotation"]):
        return record
    source = quoted["identifier"] or quoted["source"]
    return record | {"quotation": quoted["text"], "date": quoted["date"], "source": source}


def _lines(records: Iterable[Record], columns: Sequence[str]) -> Iterator[str]:
    yield csv_line(columns, ",")
    for record in records:
        yield csv_line((_cell(record.get(name)) for name in columns), ",")


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return " / ".join(value)
    return "" if value is None else str(value)
