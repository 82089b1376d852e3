"""The bundled tables, which tools/build_compound_tables.py derives from the seed and a corpus."""

import gzip
from bisect import bisect_left
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from ...store import View

DATA = Path(__file__).parent / "data"
FIRST_PARTS, HEADS, SPLITS = "first-parts.tsv.gz", "heads.tsv.gz", "splits.tsv.gz"


def row(table: str, key: str) -> list[str] | None:
    """Return the fields that follow a key, or None if the table lacks it."""
    lines, start = _lines(table), key.encode("utf-8", "surrogatepass") + b"\t"
    at = bisect_left(lines, start)
    if at == len(lines) or not lines[at].startswith(start) or "\t" in key:
        return None
    return lines[at][len(start) :].decode().split("\t")


def has_seen(view: View, form: str) -> bool:
    """Tell whether the tables were made with this form of the store's seed.

    Only the bundled seed has frequencies, and only for words that the corpus has.
    """
    return any(lexeme.frequency for lexeme in view.seed.with_form(form))


def write(table: str, rows: Iterable[tuple[str, Iterable[object]]]) -> int:
    """Replace a table by these keys with their fields, and return the number of rows."""
    lines = sorted((key + "\t" + "\t".join(map(str, fields))).encode() for key, fields in rows)
    (DATA / table).write_bytes(gzip.compress(b"".join(line + b"\n" for line in lines), mtime=0))
    _lines.cache_clear()
    return len(lines)


@cache
def _lines(table: str) -> list[bytes]:
    """Return a table's sorted lines. Parsing only those that are asked for keeps loading quick."""
    return gzip.decompress((DATA / table).read_bytes()).splitlines()
