"""A response body of a bounded size, also after decompression."""

import zlib
from collections.abc import Iterable, Iterator
from itertools import chain

from ..document import Unreadable

_GZIP = 16 + zlib.MAX_WBITS
_GZIP_START = b"\x1f\x8b"
_INFLATABLE = {"gzip", "x-gzip", "deflate"}
# Any other name, such as "utf-8" or "aws-chunked", is a slip on a plain body.
_COMPRESSIONS = _INFLATABLE | {"br", "zstd", "compress", "x-compress"}
_PIECE_BYTES = 1 << 16


class TooBig(Unreadable):
    def __init__(self, limit: int) -> None:
        super().__init__(f"larger than {limit:,} bytes")


def read_body(
    chunks: Iterable[bytes],
    encoding: str,
    limit: int,
    *,
    cut: bool = False,
    is_archive: bool = False,
) -> bytes:
    """Return the decompressed body. Beyond `limit` bytes, raise TooBig, or with `cut` stop.

    gzip that no header announces is inflated too, unless the body `is_archive`.
    """
    pieces = _limited(chunks, limit)
    codings = [c for c in encoding.lower().replace(",", " ").split() if c in _COMPRESSIONS]
    if len(codings) > 1 or not _INFLATABLE.issuperset(codings):
        raise Unreadable(f"unsupported content encoding {encoding[:40]!r}")
    if codings:
        pieces = _limited(_inflated(pieces), limit)
    if not is_archive:
        pieces = _limited(_unpacked(pieces), limit)
    body = bytearray()
    try:
        for piece in pieces:
            body += piece
    except TooBig:
        if not cut:
            raise
    return bytes(body)


def _limited(chunks: Iterable[bytes], limit: int) -> Iterator[bytes]:
    room = limit
    for chunk in chunks:
        yield chunk[:room]
        room -= len(chunk)
        if room < 0:
            raise TooBig(limit)


def _unpacked(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Inflate data if it is gzip, and otherwise let it pass."""
    start = _start(b"", chunks)
    whole = chain([start], chunks)
    yield from _inflated(whole) if start.startswith(_GZIP_START) else whole


def _inflated(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Inflate gzip, zlib or bare deflate data. Servers mix up their names, so the bytes decide."""
    data = _start(b"", chunks)
    while True:
        inflater = zlib.decompressobj(_window(data))
        while not inflater.eof:
            try:
                piece = inflater.decompress(data, _PIECE_BYTES)
            except zlib.error as error:
                raise Unreadable(f"damaged compressed data ({error})") from error
            yield piece
            data = inflater.unconsumed_tail
            if not (piece or data or inflater.eof or (data := _start(b"", chunks))):
                raise Unreadable("the compressed data ends too early")
        data = _start(inflater.unused_data, chunks)
        if not data.startswith(_GZIP_START):  # gzip may hold several members; the rest is padding
            return


def _start(data: bytes, chunks: Iterator[bytes]) -> bytes:
    """Read on until there are the two bytes that tell a format, or the stream ends."""
    while len(data) < len(_GZIP_START) and (chunk := next(chunks, None)) is not None:
        data += chunk
    return data


def _window(start: bytes) -> int:
    if start.startswith(_GZIP_START):
        return _GZIP
    is_zlib = len(start) > 1 and start[0] & 0x0F == 8 and int.from_bytes(start[:2]) % 31 == 0
    return zlib.MAX_WBITS if is_zlib else -zlib.MAX_WBITS
