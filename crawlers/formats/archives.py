"""Unpacking gz, xz, bz2, zst, zip and tar data, with limits on its size."""

import bz2
import gzip
import io
import lzma
import math
import re
import sys
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import PurePosixPath
from tempfile import SpooledTemporaryFile
from typing import IO, Any, NamedTuple, cast

from ..document import Unreadable
from .libraries import library_errors

BLOCK_BYTES = 1 << 18
# Prose shrinks to a fifth or so. An archive may grow by this factor, or to this size.
MOST_GROWTH = 200
FREE_BYTES = 100_000_000
MOST_MEMBERS = 100_000
MOST_LAYERS = 4  # a docx in a zip in a tar in a gz
MOST_HEADER_BYTES = 1 << 20  # between two members of a tar, or two records of a WARC


@contextmanager
def _open_zst(file: Any) -> Iterator[Any]:
    with library_errors("zst"):
        if sys.version_info >= (3, 14):
            from compression import zstd
        else:
            from backports import zstd
    try:
        with zstd.open(file) as stream:
            yield stream
    except zstd.ZstdError as error:
        if "too much memory" in str(error):
            raise Unreadable(
                "a zst file with a window of over 128 MB; pipe it from zstd -dc --long=31"
            ) from error
        raise ValueError(str(error)) from error


_UNPACKERS: dict[bytes, Callable[[Any], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"\xfd7zXZ\0": lzma.open,
    rb"BZh[1-9](?:1AY&SY|\x17rE8P)": bz2.open,
    rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18": _open_zst,
}
_DAMAGE = (
    EOFError,
    OSError,
    ValueError,
    zlib.error,
    lzma.LZMAError,
    zipfile.BadZipFile,
    tarfile.TarError,
)
_IN_MEMORY_BYTES = 1 << 24


class TooPacked(Unreadable):
    """An archive unpacks to too much. This stops the whole file, not only one member."""


class Member(NamedTuple):
    name: str
    blocks: Iterator[bytes]


class Growth:
    """Counts a file's bytes on disk and unpacked, and raises TooPacked if it grows too much."""

    def __init__(self, packed: int = 0) -> None:
        self.packed = packed
        self._unpacked = 0

    def add(self, size: int) -> None:
        self._unpacked += size
        if self._unpacked > max(FREE_BYTES, MOST_GROWTH * self.packed):
            raise TooPacked(
                f"it unpacks to over {FREE_BYTES:,} bytes and {MOST_GROWTH} times its size"
            )


def is_zip(head: bytes) -> bool:
    return head.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def is_tar(head: bytes) -> bool:
    return head[257:262] == b"ustar" and b"\0" in head[:257]


def unpacker(head: bytes) -> Callable[[Any], Any] | None:
    return next((opener for magic, opener in _UNPACKERS.items() if re.match(magic, head)), None)


def unpacked(
    blocks: Iterator[bytes], opener: Callable[[Any], Any], growth: Growth
) -> Iterator[bytes]:
    with _damage_named(), opener(Stream(blocks)) as stream:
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


def zip_blocks(archive: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    if name not in archive.NameToInfo:
        raise Unreadable(f"damaged archive (it lacks {name})")
    with _damage_named(), archive.open(name) as stream:
        yield from iter(partial(stream.read, BLOCK_BYTES), b"")


def zip_members(archive: zipfile.ZipFile) -> Iterator[Member]:
    for name in sorted(archive.namelist()):
        if _is_visible(name) and not name.endswith("/"):
            yield Member(name, zip_blocks(archive, name))


def tar_members(blocks: Iterator[bytes], growth: Growth) -> Iterator[Member]:
    """Yield the regular files as they come. Each must be read before the next is asked for."""

    def content(file: IO[bytes]) -> Iterator[bytes]:
        with _damage_named():
            yield from iter(partial(file.read, BLOCK_BYTES), b"")

    stream = Stream(blocks)
    stream.allow(MOST_HEADER_BYTES)
    with _damage_named(), tarfile.open(fileobj=cast(IO[bytes], stream), mode="r|") as archive:
        while entry := archive.next():
            cast(Any, archive).members.clear()  # it would keep every header
            stream.allow(entry.size + MOST_HEADER_BYTES)
            if entry.issparse():
                growth.add(entry.size)
            if entry.isfile() and _is_visible(entry.name) and (file := archive.extractfile(entry)):
                yield Member(str(PurePosixPath(entry.name)), content(file))
        # tarfile takes a cut or damaged header for the end. A real end is blocks of zeros.
        rest = archive.fileobj.read(tarfile.BLOCKSIZE)
        if not rest or rest.strip(b"\0"):
            raise ValueError("it ends too early")


def _is_visible(name: str) -> bool:
    """Tell whether a member is neither hidden nor something that macOS adds."""
    parts = [part for part in PurePosixPath(name).parts if part != ".."]
    return bool(parts) and not any(part.startswith((".", "__MACOSX")) for part in parts)


@contextmanager
def _damage_named() -> Iterator[None]:
    try:
        yield
    except (*_DAMAGE, NotImplementedError) as error:
        raise Unreadable(f"damaged archive ({error})") from error
    except MemoryError as error:  # an xz header may ask for gigabytes
        raise Unreadable("unpacking it needs more memory than there is") from error


class Stream:
    """Blocks as a file that can only be read forwards."""

    def __init__(self, blocks: Iterator[bytes]) -> None:
        self._blocks = blocks
        self._block = io.BytesIO()
        self._position = 0
        self._end = math.inf

    def allow(self, size: int) -> None:
        """Refuse to go further than this from here: a library reads a header of any size."""
        self._end = self._position + size

    def tell(self) -> int:
        return self._position

    def read(self, size: int) -> bytes:
        if self._position > self._end:
            raise Unreadable(f"a header of more than {MOST_HEADER_BYTES:,} bytes")
        data = self._block.read(size)
        while len(data) < size and (block := next(self._blocks, b"")):
            self._block = io.BytesIO(block)
            data += self._block.read(size - len(data))
        self._position += len(data)
        return data
