"""Decoding bytes to text. No other code guesses an encoding."""

import codecs
import io
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice

from . import code_pages
from .document import Unreadable

NAME_THE_ENCODING = "name it with --encoding, or "

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROLS = re.compile("[\x00-\x08\x0e-\x1a\x1c-\x1f]")
_MAX_CONTROL_SHARE = 0.02  # random bytes have a tenth; a stray one does not make text binary
_SAMPLE_CHARACTERS = 8192
_BLOCKS_AHEAD = 8  # read before a code page is chosen, so that one stray byte does not choose it
_STRAY_BYTES = "wortwerk.stray-bytes"
# Stray bytes worth keeping. Not Ã and Â (remains of a cut umlaut), nor ÿ and þ (padding and marks).
_MEANT = frozenset("ÄÖÜÉÈÀÇÅØßàáâãäåæçèéêëìíîïñòóôõöøùúûüœšž„“”‚‘’«»–—…€§°\xa0")


def _read_stray_bytes(error: UnicodeError) -> tuple[str, int]:
    """Decode invalid bytes amid UTF-8 as pasted Windows-1252, and drop those that are noise."""
    if not isinstance(error, UnicodeDecodeError):
        raise error
    pasted = error.object[error.start : error.end].decode("cp1252", "ignore")
    return "".join(filter(_MEANT.__contains__, pasted)), error.end


codecs.register_error(_STRAY_BYTES, _read_stray_bytes)


def decode(
    blocks: Iterable[bytes],
    encoding: str | None = None,
    on_encoding: Callable[[str], None] = lambda _: None,
    *,
    keep_line_ends: bool = False,
) -> Iterator[str]:
    """Yield the text of a stream, with every line end as a line feed unless they are to be kept.

    `encoding` is for text that is neither marked nor UTF-8. Blocks should be large, since the
    first that is not plain ASCII decides. Raises Unreadable if it is no text, or ambiguous.
    `on_encoding` is told the choice, unless all is ASCII.
    """
    texts = _decoded(iter(blocks), encoding, on_encoding)
    first = next(texts, "")
    _refuse_binary(first)
    texts = chain([first], texts)
    yield from texts if keep_line_ends else with_line_feeds(texts)


def with_line_feeds(texts: Iterable[str]) -> Iterator[str]:
    line_ends = io.IncrementalNewlineDecoder(None, translate=True)
    yield from map(line_ends.decode, texts)
    yield line_ends.decode("", final=True)


def decode_page(body: bytes, content_type: str = "", *, keep_line_ends: bool = False) -> str:
    """Return the text of a download. Its bytes outweigh headers and meta tags, which can lie."""
    encoding = _marked(body) or ("utf-8" if is_utf8(body) else None)
    if encoding is None:
        claims = f"{content_type} {body[:_SAMPLE_CHARACTERS].decode('latin-1')}"
        encoding = next(iter(code_pages.plausible(body, claims)), "cp1252")
    text = body.decode(encoding, _errors(encoding))
    return text if keep_line_ends else "".join(with_line_feeds([text]))


def _decoded(
    blocks: Iterator[bytes], named: str | None, on_encoding: Callable[[str], None]
) -> Iterator[str]:
    for number, block in enumerate(blocks):
        encoding = None if number else _marked(block)
        if encoding is None and named and named.startswith(("utf-16", "utf-32")):
            encoding = named if named.endswith("e") else f"{named}-le"
        if encoding is None and block.isascii():
            yield block.decode("ascii")
            continue
        if encoding is None and not is_utf8(block):
            block += b"".join(islice(blocks, _BLOCKS_AHEAD))
            encoding = None if is_utf8(block) else code_page(block, named)
        encoding = encoding or "utf-8"
        on_encoding(encoding)
        decoder = codecs.getincrementaldecoder(encoding)(_errors(encoding))
        yield from map(decoder.decode, chain([block], blocks))
        yield decoder.decode(b"", final=True)


def _errors(encoding: str) -> str:
    return _STRAY_BYTES if encoding.startswith("utf-8") else "replace"


def code_page(block: bytes, named: str | None) -> str:
    start = block[:_SAMPLE_CHARACTERS].decode("latin-1")
    _refuse_binary(start)
    if named:
        try:
            codecs.getincrementaldecoder(named)().decode(block)
        except UnicodeError as error:
            raise Unreadable(f"it is not in {named}, which --encoding names") from error
        return named
    names = code_pages.plausible(block, start if start.lstrip().startswith("<") else "")
    if len(names) != 1:
        doubt = f"ambiguous ({' or '.join(names)})" if names else "unknown"
        raise Unreadable(f"the encoding is {doubt}; {NAME_THE_ENCODING}save the file as UTF-8")
    return names[0]


def _marked(block: bytes) -> str | None:
    """Return the encoding that a byte order mark shows, or None.

    UTF-16 without a mark is recognised by the zero in every second byte.
    """
    for mark, encoding in _BYTE_ORDER_MARKS:
        if block.startswith(mark):
            return encoding
    sample = block[:_SAMPLE_CHARACTERS]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if abs(even - odd) > len(sample) / 3:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def is_utf8(block: bytes) -> bool:
    """Tell whether the block is ASCII, or at least half of the rest is valid UTF-8.

    One case proves nothing: UTF-8 may have a bad byte, and ß“ in Windows-1252 is valid UTF-8.
    """
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(block)
    invalid = text.count("\ufffd") - block.count("\ufffd".encode())
    valid = len(text) - len(text.encode("ascii", "ignore")) - invalid
    return invalid <= valid and (valid > 0 or block.isascii())


def _refuse_binary(start: str) -> None:
    if is_binary(start):
        raise Unreadable("binary data, not text")


def is_binary(text: str) -> bool:
    sample = text[:_SAMPLE_CHARACTERS]
    controls = len(_CONTROLS.findall(sample))
    return sample.startswith("%PDF-") or controls > _MAX_CONTROL_SHARE * len(sample)
