"""Documents from files, folders and standard input."""

import gzip
import lzma
import sys
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import partial
from itertools import chain
from pathlib import Path
from typing import IO, Any

from .decoding import decode
from .document import Document, Problem, Unreadable
from .errors import FetchError
from .formats import json_documents, looks_like_html, looks_like_json_lines, text_documents

STANDARD_INPUT = "-"
NO_GERMAN_TEXT = "no German text found"

_STANDARD_INPUT_NAME = "standard input"
_BLOCK_BYTES = 1 << 18
_JSON_LINES_SUFFIXES = {".jsonl", ".ndjson"}
_HTML_SUFFIXES = {".html", ".htm", ".xhtml"}
_MAX_HTML_CHARACTERS = 50_000_000  # a page must be parsed whole
_UNPACKERS: dict[bytes, Callable[[Any], Any]] = {b"\x1f\x8b": gzip.open, b"\xfd7zXZ\0": lzma.open}
_DAMAGED_ARCHIVE = (EOFError, gzip.BadGzipFile, zlib.error, lzma.LZMAError)


def read_paths(
    paths: Iterable[str],
    on_problem: Callable[[Problem], None],
    on_bytes: Callable[[int], None] | None = None,
) -> Iterator[Document]:
    """Yield the documents of text, HTML and JSON Lines files, plain or packed with gzip or xz.

    Whatever cannot be read goes to `on_problem`, and the rest goes on. `on_bytes` is told the size
    of each piece that is read from disk; the sizes add up to `total_bytes`.
    """
    for path in _files(paths, on_problem):
        location = _STANDARD_INPUT_NAME if path is None else str(path)
        try:
            with _opened(path) as stream:
                texts = decode(_blocks(_Metered(stream, on_bytes)))
                yield from _documents(texts, path, location, on_problem)
        except _DAMAGED_ARCHIVE as error:
            on_problem(Problem(location, f"damaged archive ({error})"))
        except (OSError, Unreadable) as error:
            on_problem(Problem(location, _cause(error)))


def total_bytes(paths: Iterable[str]) -> int:
    """Return the size on disk of all that `read_paths` would read. Pipes count as nothing."""
    total = 0
    for path in _files(paths, lambda _: None):
        with suppress(OSError):
            total += path.stat().st_size if path else 0
    return total


def _files(paths: Iterable[str], on_problem: Callable[[Problem], None]) -> Iterator[Path | None]:
    """Yield every file, and None for standard input."""
    for name in paths:
        if name == STANDARD_INPUT:
            yield None
        elif not name:  # Path would take it for the current folder
            on_problem(Problem('""', "the file name is empty"))
        else:
            yield from _walk(Path(name), on_problem, set(), named=True)


def _walk(
    path: Path, on_problem: Callable[[Problem], None], visited: set[Path], *, named: bool = False
) -> Iterator[Path]:
    """Inside folders, pass over hidden files, pipes, devices, and links that lead in a circle."""
    try:
        if not path.is_dir():
            if named or path.is_file() or not path.exists():
                yield path
        elif (folder := path.resolve()) not in visited:
            visited.add(folder)
            children = sorted(child for child in path.iterdir() if not child.name.startswith("."))
            if named and not children:
                on_problem(Problem(str(path), "the folder is empty"))
            for child in children:
                yield from _walk(child, on_problem, visited)
    except OSError as error:
        on_problem(Problem(str(path), _cause(error)))


def _opened(path: Path | None) -> AbstractContextManager[IO[bytes]]:
    return nullcontext(sys.stdin.buffer) if path is None else path.open("rb")


class _Metered:
    """A stream that shows how it starts, also if it is a pipe, and reports what is read."""

    def __init__(self, stream: IO[bytes], on_bytes: Callable[[int], None] | None) -> None:
        self._stream = stream
        self._on_bytes = on_bytes
        self.start = self._unread = stream.read(max(map(len, _UNPACKERS)))

    def read(self, size: int) -> bytes:
        data, self._unread = self._unread[:size], self._unread[size:]
        data += self._stream.read(size - len(data))
        if data and self._on_bytes is not None:
            self._on_bytes(len(data))
        return data


def _blocks(stream: _Metered) -> Iterator[bytes]:
    for magic, unpacker in _UNPACKERS.items():
        if stream.start.startswith(magic):
            with unpacker(stream) as unpacked:
                yield from iter(partial(unpacked.read, _BLOCK_BYTES), b"")
            return
    yield from iter(partial(stream.read, _BLOCK_BYTES), b"")


def _documents(
    texts: Iterator[str], path: Path | None, location: str, on_problem: Callable[[Problem], None]
) -> Iterator[Document]:
    start = next(texts, "")
    if not start.strip():
        start += next(texts, "")
    if not start:
        raise Unreadable("it is empty")
    source = location if path is None else str(path.absolute())
    suffixes = {suffix.lower() for suffix in path.suffixes[-2:]} if path else set()
    if suffixes & _JSON_LINES_SUFFIXES or looks_like_json_lines(start):
        return json_documents(chain([start], texts), source, location, on_problem)
    if suffixes & _HTML_SUFFIXES or looks_like_html(start):
        return text_documents([_main_text(chain([start], texts), location)], source, source)
    return text_documents(chain([start], texts), source, source)


def _main_text(texts: Iterable[str], location: str) -> str:
    from .pages import html_text  # trafilatura is slow to import

    html = ""
    for text in texts:
        html += text
        if len(html) > _MAX_HTML_CHARACTERS:
            raise Unreadable(f"HTML longer than {_MAX_HTML_CHARACTERS:,} characters")
    try:
        main_text = html_text(html, location)
    except FetchError as error:
        raise Unreadable(error.cause) from error
    if not main_text:
        raise Unreadable(NO_GERMAN_TEXT)
    return main_text


def _cause(error: Exception) -> str:
    return getattr(error, "strerror", None) or str(error)
