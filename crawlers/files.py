"""Documents from files, folders and standard input."""

import gzip
import lzma
import re
import sys
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, pairwise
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
_MAX_SEEK_BYTES = 1 << 24  # how far to look for a line end at which to cut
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


@dataclass(frozen=True, slots=True)
class Piece:
    """A file, or a run of lines of a JSON Lines file, that can be read on its own."""

    path: str
    size: int  # bytes
    start: int | None = None  # None for a whole file
    lines_before: int = 0


def pieces(
    paths: Iterable[str], piece_bytes: int, on_problem: Callable[[Problem], None]
) -> Iterator[Piece]:
    """Yield the files that `read_paths` would read, large ones cut where their format allows."""
    for path in _files(paths, on_problem):
        try:
            size = path.stat().st_size if path else 0
            if path is None or not path.is_file():
                raise Unreadable("a pipe or device cannot be read twice")
            if size > piece_bytes and (cuts := _line_starts(path, size, piece_bytes)):
                for start, end in pairwise([0, *cuts, size]):
                    yield Piece(str(path), end - start, start)
            else:
                yield Piece(str(path), size)
        except (OSError, Unreadable) as error:
            on_problem(Problem(str(path or _STANDARD_INPUT_NAME), _cause(error)))


def _line_starts(path: Path, size: int, piece_bytes: int) -> list[int]:
    """Return evenly spread places at which to cut; none unless it is unpacked JSON Lines."""
    with path.open("rb") as stream:
        head = stream.read(_BLOCK_BYTES)
        if head.startswith(tuple(_UNPACKERS)) or b"\0" in head:  # UTF-16 has zero bytes
            return []
        if not _is_json_lines(path, next(decode([head]))):
            return []
        number, cuts = -(-size // piece_bytes), set()
        for part in range(1, number):
            stream.seek(size * part // number)
            if stream.readline(_MAX_SEEK_BYTES).endswith(b"\n") and stream.tell() < size:
                cuts.add(stream.tell())
    return sorted(cuts)


class PieceReader:
    """The documents of a piece. Its problems count lines from the piece's start."""

    def __init__(self, piece: Piece, on_problem: Callable[[Problem], None]) -> None:
        self._piece = piece
        self._on_problem = on_problem
        self.lines = 0  # read so far, if the piece is a run of lines

    def __iter__(self) -> Iterator[Document]:
        path, start = self._piece.path, self._piece.start
        if start is None:
            yield from read_paths([path], self._on_problem)
            return
        numbered = re.compile(re.escape(path) + r":(\d+)(#\d+)?")  # a line without an id
        try:
            for document in json_documents(self._texts(start), path, path, self._on_problem):
                if found := numbered.fullmatch(document.identifier):
                    line = self._piece.lines_before + int(found[1])
                    document = replace(document, identifier=f"{path}:{line}{found[2] or ''}")
                yield document
        except (OSError, Unreadable) as error:
            self._on_problem(Problem(path, _cause(error)))

    def _texts(self, start: int) -> Iterator[str]:
        with Path(self._piece.path).open("rb") as stream:
            stream.seek(start)
            sizes = (min(left, _BLOCK_BYTES) for left in range(self._piece.size, 0, -_BLOCK_BYTES))
            for text in decode(map(stream.read, sizes)):
                self.lines += text.count("\n")
                yield text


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
    if _is_json_lines(path, start):
        return json_documents(chain([start], texts), source, location, on_problem)
    if _suffixes(path) & _HTML_SUFFIXES or looks_like_html(start):
        return text_documents([_main_text(chain([start], texts), location)], source, source)
    return text_documents(chain([start], texts), source, source)


def _suffixes(path: Path | None) -> set[str]:
    return {suffix.lower() for suffix in path.suffixes[-2:]} if path else set()


def _is_json_lines(path: Path | None, start: str) -> bool:
    return bool(_suffixes(path) & _JSON_LINES_SUFFIXES) or looks_like_json_lines(start)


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
