"""Documents from JSON Lines, one for each line."""

import json
import re
from collections.abc import Callable, Iterable, Iterator

from ..document import Document, Problem
from .plain import text_documents

MAX_LINE_CHARACTERS = 50_000_000  # a JSON line must be parsed whole

_JSON_START = re.compile(r'\s*\{\s*"')


def looks_like_json_lines(start: str) -> bool:
    return _JSON_START.match(start) is not None


def json_documents(
    texts: Iterable[str],
    source: str,
    location: str,
    on_problem: Callable[[Problem], None],
    field: str = "text",
) -> Iterator[Document]:
    """Yield each line's text. Its `source`, and its `id` or `url`, are optional."""
    for number, line in enumerate(_lines(texts), 1):
        if not line or line.isspace():
            continue
        try:
            document = _json_document(line, source, number, field)
        except ValueError as error:
            on_problem(Problem(location, str(error), number))
        else:
            yield from text_documents([document.text], document.source, document.identifier)


def _json_document(line: str, source: str, number: int, field: str) -> Document:
    if len(line) > MAX_LINE_CHARACTERS:
        raise ValueError(f"longer than {MAX_LINE_CHARACTERS:,} characters")
    try:
        record = json.loads(line.removeprefix("\ufeff"), strict=False)  # joined files keep marks
    except json.JSONDecodeError as error:
        cause = error.msg.removesuffix(" at")
        raise ValueError(f"broken JSON ({cause} at column {error.colno})") from error
    except RecursionError as error:
        raise ValueError("broken JSON (nested too deeply)") from error
    if not isinstance(record, dict):
        raise ValueError("not a JSON object")
    if field not in record:
        field = next((key for key in record if key.lower() == field.lower()), field)
    if not isinstance(record.get(field), str):
        raise ValueError(f'no string in "{field}"; --text-field names another field')
    names = (record.get("id"), record.get("url"))
    identifier = next((str(n) for n in names if isinstance(n, str | int)), f"{source}:{number}")
    if isinstance(record.get("source"), str) and record["source"]:
        source = record["source"]
    text, source, identifier = map(_without_surrogates, (record[field], source, identifier))
    return Document(text, source, identifier)


def _without_surrogates(text: str) -> str:
    """Replace lone surrogates. JSON can spell half an emoji, which no encoding can hold."""
    try:
        text.encode()
    except UnicodeEncodeError:
        return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return text


def _lines(texts: Iterable[str]) -> Iterator[str]:
    """Yield the lines. An over-long one is cut short, but stays over the limit."""
    pieces: list[str] = []
    length = 0
    for text in texts:
        first, *others = text.split("\n")
        if length <= MAX_LINE_CHARACTERS:
            pieces.append(first)
            length += len(first)
        if others:
            yield "".join(pieces)
            yield from others[:-1]
            pieces, length = [others[-1]], len(others[-1])
    yield "".join(pieces)
