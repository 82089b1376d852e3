"""Unpacking gz, xz, bz2 and zip data, with limits on its size."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import PurePosixPath
from tempfile import SpooledTemporaryFile
from typing import IO, Any

from ..document import Unreadable

BLOCK_BYTES = 1 << 18
# Prose shrinks to a fifth or so. An archive may grow by this factor, or to this size.
MOST_GROWTH = 200
FREE_BYTES = 100_000_000
MOST_MEMBERS = 100_000
MOST_LAYERS = 3  # a docx in a zip in a gz

_UNPACKERS: dict[bytes, Callable[[Any], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"\xfd7zXZ\0": lzma.open,
    rb"BZh[1-9](?:1AY&SY|\x17rE8P)": bz2.open,
}
_DAMAGE = (EOFError, OSError, ValueError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)
_IN_MEMORY_BYTES = 1 << 24


class TooPacked(Unreadable):
    """An archive unpacks to too much. This stops the whole file, not only one member."""


class Growth:
    """Counts a file's bytes on disk and unpacked, and raises TooPacked if it grows too much."""

    def __init__(self) -> None:
        self.packed = 0
        self._unpacked = 0

    def add(self, size: int) -> None:
        self._unpacked += size
        if self._unpacked > max(FREE_BYTES, MOST_GROWTH * self.packed):
            raise TooPacked(
                f"it unpacks to over {FREE_BYTES:,} bytes and {MOST_GROWTH} times its size"
            )


def is_zip(head: bytes) -> bool:
    return head.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def unpacker(head: bytes) -> Callable[[Any], Any] | None:
    return next((opener for magic, opener in _UNPACKERS.items() if re.match(magic, head)), None)


def unpacked(
    blocks: Iterator[bytes], opener: Callable[[Any], Any], growth: Growth
) -> Iterator[bytes]:
    with _damage_named(), opener(_Stream(blocks)) as stream:
        for block in iter(partial(stream.read, BLOCK_BYTES), b""):
            growth.add(len(block))
            yield block


@contextmanager
def seekable(blocks: Iterable[bytes]) -> Iterator[IO[bytes]]:
    with SpooledTemporaryFile(_IN_MEMORY_BYTES) as file:
        for block in blocks:
            file.write(block)
        file.seek(0)
        yield file


def open_zip(file: IO[bytes], growth: Growth) -> zipfile.ZipFile:
    """Open a zip archive, or raise Unreadable if it is damaged, locked or too large.

    The stated sizes can be trusted: zipfile reads no more of a member than it states.
    """
    with _damage_named():
        archive = zipfile.ZipFile(file)
    entries = archive.infolist()
    if len(entries) > MOST_MEMBERS:
        raise Unreadable(f"an archive of more than {MOST_MEMBERS:,} files")
    if any(entry.flag_bits & 1 for entry in entries):
        raise Unreadable("the archive is protected by a password")
    # With other methods, zipfile puts no limit on the memory that one read takes.
    if {entry.compress_type for entry in entries} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        raise Unreadable("a zip archive packed by another method than Deflate; unpack it first")
    growth.add(sum(entry.file_size for entry in entries))
    return archive


def members(archive: zipfile.ZipFile) -> Iterator[tuple[str, Iterator[bytes]]]:
    """Yield each file's name and blocks, without hidden files and what macOS adds."""

    def blocks(entry: zipfile.ZipInfo) -> Iterator[bytes]:
        with _damage_named(), archive.open(entry) as stream:
            yield from iter(partial(stream.read, BLOCK_BYTES), b"")

    for entry in sorted(archive.infolist(), key=lambda entry: entry.filename):
        parts = PurePosixPath(entry.filename).parts
        hidden = any(part.startswith((".", "__MACOSX")) and part != ".." for part in parts)
        if parts and not hidden and not entry.is_dir():
            yield entry.filename, blocks(entry)


@contextmanager
def _damage_named() -> Iterator[None]:
    try:
        yield
    except (*_DAMAGE, NotImplementedError) as error:
        raise Unreadable(f"damaged archive ({error})") from error
    except MemoryError as error:  # an xz header may ask for gigabytes
        raise Unreadable("unpacking it needs more memory than there is") from error


class _Stream:
    def __init__(self, blocks: Iterator[bytes]) -> None:
        self._blocks = blocks
        self._block = io.BytesIO()

    def read(self, size: int) -> bytes:
        data = self._block.read(size)
        while len(data) < size and (block := next(self._blocks, b"")):
            self._block = io.BytesIO(block)
            data += self._block.read(size - len(data))
        return data
