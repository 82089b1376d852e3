"""A response body of a bounded size, also after decompression."""

import zlib
from collections.abc import Iterable, Iterator

from ..document import Unreadable

_GZIP = 16 + zlib.MAX_WBITS
_PIECE_BYTES = 1 << 16


class TooBig(Unreadable):
    def __init__(self, limit: int) -> None:
        super().__init__(f"larger than {limit:,} bytes")


def read_body(chunks: Iterable[bytes], encoding: str, limit: int, *, cut: bool = False) -> bytes:
    """Return the decompressed body. Beyond `limit` bytes, raise TooBig, or with `cut` stop."""
    pieces = _limited(chunks, limit)
    codings = [c for c in encoding.lower().replace(",", " ").split() if c != "identity"]
    if codings in (["gzip"], ["x-gzip"]):
        pieces = _limited(_inflated(pieces), limit)
    elif codings not in ([], ["none"], ["utf-8"]):  # the last two are slips that mean no coding
        raise Unreadable(f"unsupported content encoding {encoding[:40]!r}")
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


def _inflated(chunks: Iterable[bytes]) -> Iterator[bytes]:
    inflater = zlib.decompressobj(_GZIP)
    for chunk in chunks:
        while chunk:
            if inflater.eof:  # gzip may hold several members
                inflater = zlib.decompressobj(_GZIP)
            try:
                yield inflater.decompress(chunk, _PIECE_BYTES)
            except zlib.error as error:
                raise Unreadable(f"damaged gzip data ({error})") from error
            chunk = inflater.unused_data if inflater.eof else inflater.unconsumed_tail
    if not inflater.eof:
        raise Unreadable("the gzip data ends too early")
