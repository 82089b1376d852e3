"""Printing to the terminal. Control characters are escaped, so no text can steer it."""

import io
import json
import re
import sys
from collections.abc import Iterable, Sequence

# Control characters, line separators, overrides of the writing direction, and lone surrogates
# (from file names that are not UTF-8).
_UNSAFE = "[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]"
_UNSAFE_IN_COLUMNS = _UNSAFE.replace("\x00-\x1f", "\x00-\x08\x0b-\x1f")

Row = Sequence[str | int]


def prepare_streams() -> None:
    """Write UTF-8 into pipes and files whatever the locale; a terminal keeps its encoding."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # started with it closed
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def printable(text: str) -> str:
    """Return the text as one line, with each unsafe character shown as its escape."""
    if text.isprintable():  # which spares most commands the compiling of the pattern
        return text
    return re.sub(_UNSAFE, lambda match: ascii(match[0])[1:-1], text)


def say(line: str = "") -> None:
    """Print one line of a result."""
    print(printable(line))


def say_columns(lines: Iterable[str]) -> None:
    """Print lines of tab-separated values."""
    print(re.sub(_UNSAFE_IN_COLUMNS, lambda match: ascii(match[0])[1:-1], "\n".join(lines)))


def note(line: str) -> None:
    """Print one line to standard error."""
    print(printable(line), file=sys.stderr)


def warn(problem: object) -> None:
    note(f"wortwerk: {problem}")


def json_line(value: object) -> str:
    line = json.dumps(value, ensure_ascii=False)
    if line.isprintable():
        return line
    return re.sub(_UNSAFE, lambda match: f"\\u{ord(match[0]):04x}", line)


def say_json(value: object) -> None:
    print(json_line(value))


def say_table(rows: Iterable[Row], header: Row = (), indent: str = "  ") -> None:
    """Print rows of equal length in columns. Columns that hold numbers align to the right."""
    table = [header, *rows] if header else list(rows)
    texts = [[f"{x:,}" if isinstance(x, int) else printable(x) for x in row] for row in table]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    numeric = [any(map(_is_number, column)) for column in zip(*table, strict=True)]
    for row in texts:
        cells = zip(row, widths, numeric, strict=True)
        padded = (text.rjust(width) if right else text.ljust(width) for text, width, right in cells)
        print((indent + "  ".join(padded)).rstrip())


def _is_number(cell: str | int) -> bool:
    return isinstance(cell, int) or (cell.endswith("%") and cell[0].isdigit())
