"""Dumping a store as JSON Lines (a header, one line a record, a checksum), and loading it."""

import gzip
import json
import lzma
import os
import zlib
from collections.abc import Generator, Iterable, Iterator
from contextlib import nullcontext
from io import BufferedReader
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from ..lexicon.output.atomic_file import atomic_text
from ..store import Store, Writer, portable

DUMP_VERSION = 2
MAX_LINE_BYTES = 256 * 2**20  # the longest record, the ending index, has 24 bytes a seed noun

_MARK = "wortwerk_dump"
_GZIP_LEVEL, _XZ_PRESET = 6, 1  # higher ones take several times as long for a few per cent
_GZIP_MAGIC, _XZ_MAGIC = b"\x1f", b"\xfd"  # a pipe may offer no more than one byte at first
_ESCAPES = {code: f"\\u{code:04x}" for code in (*range(0x7F, 0xA0), 0x2028, 0x2029)}
_encode = json.JSONEncoder(ensure_ascii=False, default=portable.bytes_to_json).encode
_decode = json.JSONDecoder(object_hook=portable.bytes_from_json).decode


class DumpError(Exception):
    """A dump that cannot be loaded; the message names it and the cause."""


class _Line(NamedTuple):
    number: int
    content: bytes


def dump_lines(store: Store) -> Generator[str, None, None]:
    """Yield the store as it is at one moment. Equal content gives equal lines."""
    yield _encode({_MARK: DUMP_VERSION}) + "\n"
    records = checksum = 0
    with store.read() as view:
        for record in portable.records(view):
            line = _encode(record)
            if not line.isprintable():  # controls, and the surrogates of undecodable file names
                line = line.translate(_ESCAPES).encode("utf-8", "backslashreplace").decode()
            records, checksum = records + 1, zlib.crc32(line.encode(), checksum)
            yield line + "\n"
    yield _encode({"records": records, "crc32": checksum}) + "\n"


def dump_to(store: Store, path: Path) -> None:
    """Write a dump whole or not at all, compressed if the name ends in .gz or .xz."""
    with atomic_text(path) as file:
        packing: Any = nullcontext(file.buffer)
        if path.suffix.lower() == ".gz":
            packing = gzip.GzipFile("", "wb", _GZIP_LEVEL, file.buffer, mtime=0)
        elif path.suffix.lower() == ".xz":
            packing = lzma.LZMAFile(file.buffer, "wb", preset=_XZ_PRESET)  # noqa: SIM115
        with packing as packed:
            packed.writelines(map(str.encode, dump_lines(store)))


def load(path: str | os.PathLike[str], file: BufferedReader, name: str) -> Store:
    """Make a store from a dump, which messages call `name`, and open it."""

    def fill(writer: Writer) -> None:
        try:
            _fill(writer, _lines(file))
        except DumpError as error:
            raise DumpError(f"{name}: {error}") from error

    return Store.build(path, fill)


def _lines(file: BufferedReader) -> Iterator[_Line]:
    """Yield the numbered lines, unpacked if the file is compressed.

    An editor's byte-order mark, line ends and empty lines make no difference.
    """
    try:
        magic = file.peek(1)[:1]
        unpacked: Any = file
        if magic in (_GZIP_MAGIC, _XZ_MAGIC):
            unpacked = (gzip if magic == _GZIP_MAGIC else lzma).open(file)
        for number in count(1):
            if not (line := unpacked.readline(MAX_LINE_BYTES)):
                return
            if len(line) == MAX_LINE_BYTES:
                raise DumpError(f"line {number} is longer than {MAX_LINE_BYTES >> 20} MiB")
            if line := line.removeprefix(b"\xef\xbb\xbf").strip():
                yield _Line(number, line)
    except (OSError, EOFError, lzma.LZMAError, zlib.error) as error:
        raise DumpError(f"it cannot be read to its end ({error})") from error


def _fill(writer: Writer, lines: Iterator[_Line]) -> None:
    _check_header(next(lines, _Line(1, b"")).content)
    _put_records(writer, lines)
    if surplus := next(lines, None):
        raise DumpError(f"line {surplus.number} follows the end of the dump")
    portable.rebuild_indexes(writer)


def _check_header(line: bytes) -> None:
    try:
        version = json.loads(line)[_MARK]
    except (ValueError, LookupError, TypeError, RecursionError):
        raise DumpError("it is not a dump; `wortwerk dump` writes one") from None
    if version not in range(1, DUMP_VERSION + 1):
        raise DumpError(f"it has the dump format {version!r}, which needs a newer wortwerk")


def _put_records(writer: Writer, lines: Iterable[_Line]) -> None:
    checksum = 0
    for records, (number, line) in enumerate(lines):
        try:
            record = _decode(line.decode())
            if "table" not in record:
                if (record["records"], record["crc32"]) != (records, checksum):
                    raise DumpError("it is damaged or was edited: its checksum does not match")
                return
            portable.put_record(writer, record)
        except (
            ValueError,
            LookupError,
            TypeError,
            AttributeError,
            OverflowError,
            RecursionError,
        ) as error:
            raise DumpError(f"line {number} is damaged or cut short") from error
        checksum = zlib.crc32(line, checksum)
    raise DumpError("it is cut short: its last line is missing")
