"""Bytes to text. No other code guesses an encoding."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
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
_DECLARED = re.compile(r"""(?:charset|encoding)\s*=\s*["']?([\w-]{1,40})""", re.I | re.A)
_LEGACY_CODECS = ("iso8859", "cp", "mac-")
_GERMAN_LETTERS = "äöüÄÖÜß"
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
    if is_binary(first):
        raise Unreadable("binary data, not text")
    for text in chain([first], texts):
        yield line_ends.decode(text)
    yield line_ends.decode("", final=True)


def decode_page(body: bytes, content_type: str = "") -> str:
    """Return the text of a download. Headers and meta tags lie, so the bytes have the last word."""
    encoding = _encoding(body)
    if b"\0" in body[:2] and encoding in ("utf-8", "cp1252"):  # UTF-16 without its mark
        encoding = "utf-16-le" if body[0] else "utf-16-be"
    if encoding == "cp1252":
        claims = f"{content_type} {body[:_SAMPLE_CHARACTERS].decode('latin-1')}"
        readings = (body.decode(name, "replace") for name in (*_legacy_codecs(claims), encoding))
        text = max(readings, key=lambda reading: sum(map(reading.count, _GERMAN_LETTERS)))
    else:
        text = body.decode(encoding, _AS_WINDOWS_1252 if "utf-8" in encoding else "replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _legacy_codecs(claims: str) -> Iterator[str]:
    """Yield what the header and the page declare, but Latin-1, which means Windows-1252."""
    for label in _DECLARED.findall(claims)[:2]:
        with suppress(LookupError):
            name = codecs.lookup(label).name
            if name.startswith(_LEGACY_CODECS) and name != "iso8859-1":
                yield name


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


def is_binary(text: str) -> bool:
    sample = text[:_SAMPLE_CHARACTERS]
    controls = len(_CONTROLS.findall(sample))
    return sample.startswith("%PDF-") or controls > _MAX_CONTROL_SHARE * len(sample)
