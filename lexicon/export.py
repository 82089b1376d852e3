"""The export formats. Each turns a stream of entries into a stream of lines."""

import json
from collections.abc import Callable, Collection, Generator, Iterable, Iterator, Mapping

from ..grammar import fullforms
from ..learner.entries import Entry, Status
from ..store import Store
from . import listing
from .records import entry_record


def jsonl_lines(entries: Iterable[Entry]) -> Iterator[str]:
    for entry in entries:
        yield json.dumps(entry_record(entry), ensure_ascii=False) + "\n"


def tsv_lines(entries: Iterable[Entry]) -> Iterator[str]:
    yield "\t".join(fullforms.HEADER) + "\n"
    for entry in entries:
        for row in fullforms.rows(entry.lexeme):
            yield "\t".join(row) + "\n"


FORMATS: Mapping[str, Callable[[Iterable[Entry]], Iterator[str]]] = {
    "jsonl": jsonl_lines,
    "tsv": tsv_lines,
}


def export_lines(
    store: Store, format_name: str, statuses: Collection[Status]
) -> Generator[str, None, None]:
    """Yield the store as it is at one moment. The view stays open until the last line."""
    with store.read() as view:
        yield from FORMATS[format_name](listing.entries(view, statuses))
