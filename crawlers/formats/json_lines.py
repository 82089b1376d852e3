"""Documents from JSON Lines, one for each line."""

import json
from collections.abc import Iterator
from typing import Any

from ..document import Document
from .content import MOST_CHARACTERS, Content
from .records import Record, record_documents

DECODER = json.JSONDecoder(strict=False)


def read(content: Content) -> Iterator[Document]:
    return record_documents(content, _records(content), usual_field_alone=True)


def _records(content: Content) -> Iterator[Record]:
    for number, line in enumerate(content.lines(), 1):
        if line and not line.isspace():
            try:
                fields = _object(line)
            except ValueError as error:
                yield Record({}, number, 0, number, str(error))
            else:
                yield Record(fields, number, len(line), number)


def _object(line: str) -> dict[str, Any]:
    if len(line) > MOST_CHARACTERS:
        raise ValueError(f"longer than {MOST_CHARACTERS:,} characters")
    try:
        value = DECODER.decode(line.removeprefix("\ufeff"))  # joined files keep their marks
    except json.JSONDecodeError as error:
        cause = error.msg.removesuffix(" at")
        raise ValueError(f"broken JSON ({cause} at column {error.colno})") from error
    except RecursionError as error:
        raise ValueError("broken JSON (nested too deeply)") from error
    if not isinstance(value, dict):
        raise ValueError("not a JSON object")
    return value
