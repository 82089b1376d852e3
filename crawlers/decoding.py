"""Bytes to text. No other code guesses an encoding."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from .document import Unreadable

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
_AS_WINDOWS_1252 = "wortwerk.windows-1252"


def _read_as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_AS_WINDOWS_1252, _read_as_windows_1252)


def decode(blocks: Iterable[bytes]) -> Iterator[str]:
    """Yield the text of a stream, with every line end as a line feed.

    Blocks should be large, since the first that is not plain ASCII decides the encoding.
    Raises Unreadable if the stream does not start as text does.
    """
    line_ends = io.IncrementalNewlineDecoder(None, translate=True)
    texts = _decoded(iter(blocks))
    first = next(texts, "")
    if _is_binary(first[:_SAMPLE_CHARACTERS]):
        raise Unreadable("binary data, not text")
    for text in chain([first], texts):
        yield line_ends.decode(text)
    yield line_ends.decode("", final=True)


def _decoded(blocks: Iterator[bytes]) -> Iterator[str]:
    for block in blocks:
        if block.isascii():
            yield block.decode("ascii")
            continue
        encoding = _encoding(block)
        errors = _AS_WINDOWS_1252 if encoding.startswith("utf-8") else "replace"
        decoder = codecs.getincrementaldecoder(encoding)(errors)
        yield from map(decoder.decode, chain([block], blocks))
        yield decoder.decode(b"", final=True)


def _encoding(block: bytes) -> str:
    """Let the majority decide: UTF-8 may have a bad byte, and in Windows-1252 ß“ is valid UTF-8."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if block.startswith(mark):
            return encoding
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(block)
    invalid = text.count("\ufffd") - block.count("\ufffd".encode())
    valid = len(text) - len(text.encode("ascii", "ignore")) - invalid
    return "cp1252" if invalid > valid else "utf-8"


def _is_binary(sample: str) -> bool:
    controls = len(_CONTROLS.findall(sample))
    return sample.startswith("%PDF-") or controls > _MAX_CONTROL_SHARE * len(sample)
