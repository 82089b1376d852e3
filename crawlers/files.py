"""Documents from files, folders and standard input."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import IO

from .decoding import code_page, is_utf8
from .document import Document, Note, Problem, Unreadable
from .formats import json_lines
from .formats.archives import BLOCK_BYTES, Growth, is_zip, unpacker
from .formats.content import Content, log_note
from .formats.detection import format_of
from .formats.options import DEFAULT_OPTIONS, ReadOptions
from .formats.reading import documents
from .formats.records import USUAL_FIELD
from .prose.screening import screened

STANDARD_INPUT = "-"

_STANDARD_INPUT_NAME = "standard input"
_MAX_SEEK_BYTES = 1 << 24  # how far to look for a line end at which to cut


def read_paths(
    paths: Iterable[str],
    on_problem: Callable[[Problem], None],
    on_bytes: Callable[[int], None] | None = None,
    reading: ReadOptions = DEFAULT_OPTIONS,
    on_note: Callable[[Note], None] = log_note,
) -> Iterator[Document]:
    """Yield the documents of files in any known format, plain or packed.

    Whatever cannot be read goes to `on_problem`, and the rest goes on. `on_bytes` is told the size
    of each piece that is read from disk; the sizes add up to `total_bytes`.
    """
    for path in _files(paths, on_problem):
        location = _STANDARD_INPUT_NAME if path is None else str(path)
        source = location if path is None else str(path.absolute())
        growth = Growth()
        try:
            with _opened(path) as stream:
                blocks = _blocks(stream, growth, on_bytes)
                yield from documents(
                    Content(location, source, blocks, reading, on_problem, on_note, growth)
                )
        except (OSError, Unreadable) as error:
            on_problem(Problem(location, _cause(error)))


def file_names(paths: Iterable[str], on_problem: Callable[[Problem], None]) -> Iterator[str]:
    """Yield the name of each file that `read_paths` would read."""
    return (str(path or STANDARD_INPUT) for path in _files(paths, on_problem))


def total_bytes(paths: Iterable[str]) -> int:
    """Return the size on disk of all that `read_paths` would read. Pipes count as nothing."""
    total = 0
    for path in _files(paths, lambda _: None):
        with suppress(OSError):
            total += path.stat().st_size if path else 0
    return total


@dataclass(frozen=True, slots=True)
class FilePiece:
    """A file, or a run of lines of a JSON Lines file, that can be read on its own."""

    path: str
    size: int  # bytes
    start: int | None = None  # None for a whole file
    lines_before: int = 0
    reading: ReadOptions = DEFAULT_OPTIONS


def pieces(
    paths: Iterable[str],
    piece_bytes: int,
    on_problem: Callable[[Problem], None],
    reading: ReadOptions = DEFAULT_OPTIONS,
) -> Iterator[FilePiece]:
    """Yield the files that `read_paths` would read, large ones cut where their format allows."""
    for path in _files(paths, on_problem):
        try:
            size = path.stat().st_size if path else 0
            if path is None or not path.is_file():
                raise Unreadable("a pipe or device cannot be read twice")
            shared = _options_for_pieces(path, reading) if size > piece_bytes else None
            if shared and (cuts := _line_starts(path, size, piece_bytes)):
                for start, end in pairwise([0, *cuts, size]):
                    yield FilePiece(str(path), end - start, start, reading=shared)
            else:
                yield FilePiece(str(path), size, reading=reading)
        except (OSError, Unreadable) as error:
            on_problem(Problem(str(path or _STANDARD_INPUT_NAME), _cause(error)))


def _line_starts(path: Path, size: int, piece_bytes: int) -> list[int]:
    """Return evenly spread places at which to cut."""
    with path.open("rb") as stream:
        number, cuts = -(-size // piece_bytes), set()
        for part in range(1, number):
            stream.seek(size * part // number)
            if stream.readline(_MAX_SEEK_BYTES).endswith(b"\n") and stream.tell() < size:
                cuts.add(stream.tell())
    return sorted(cuts)


def _options_for_pieces(path: Path, options: ReadOptions) -> ReadOptions | None:
    """Return the options with which to read a file's pieces, or None if it cannot be cut.

    Only unpacked JSON Lines can be cut, and only if its start settles encoding, field and language.
    """
    with path.open("rb") as stream:
        head, name = stream.read(BLOCK_BYTES), str(path)
    if unpacker(head) or is_zip(head) or b"\0" in head:  # UTF-16 has zero bytes
        return None
    with suppress(Unreadable):
        if not is_utf8(head):
            options = replace(options, encoding=code_page(head, options.encoding))
        options = replace(options, text_field=options.text_field or USUAL_FIELD)
        start = Content(name, name, iter([head]), options, lambda _: None, lambda _: None)
        if format_of(start) == "jsonl" and any(screened(json_lines.read(start))):
            return options
    return None


class PieceReader:
    """The documents of a piece. Its problems count lines from the piece's start."""

    def __init__(
        self,
        piece: FilePiece,
        on_problem: Callable[[Problem], None],
        on_note: Callable[[Note], None] = log_note,
    ) -> None:
        self._on_note = on_note
        self._piece = piece
        self._on_problem = on_problem
        self.lines = 0  # read so far, if the piece is a run of lines

    def __iter__(self) -> Iterator[Document]:
        path, start, options = self._piece.path, self._piece.start, self._piece.reading
        if start is None:
            yield from read_paths([path], self._on_problem, None, options, self._on_note)
            return
        numbered = re.compile(re.escape(path) + r":(\d+)(#\d+)?")  # a line without an id
        try:
            content = Content(path, path, self._blocks(start), options, self._on_problem)
            for document in json_lines.read(content):
                if found := numbered.fullmatch(document.identifier):
                    line = self._piece.lines_before + int(found[1])
                    document = replace(document, identifier=f"{path}:{line}{found[2] or ''}")
                yield content.collected(document)
        except (OSError, Unreadable) as error:
            self._on_problem(Problem(path, _cause(error)))

    def _blocks(self, start: int) -> Iterator[bytes]:
        with Path(self._piece.path).open("rb") as stream:
            stream.seek(start)
            sizes = (min(left, BLOCK_BYTES) for left in range(self._piece.size, 0, -BLOCK_BYTES))
            for block in map(stream.read, sizes):
                self.lines += block.count(b"\n")
                yield block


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
    """Yield the files at or below a path.

    Inside folders, it skips hidden files, pipes, devices, and links that lead in a circle.
    """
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


def _blocks(
    stream: IO[bytes], growth: Growth, on_bytes: Callable[[int], None] | None
) -> Iterator[bytes]:
    for block in iter(partial(stream.read, BLOCK_BYTES), b""):
        growth.packed += len(block)
        if on_bytes is not None:
            on_bytes(len(block))
        yield block


def _cause(error: Exception) -> str:
    return getattr(error, "strerror", None) or str(error)
