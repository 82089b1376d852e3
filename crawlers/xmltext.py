"""Making untrusted XML safe to hand to a parser."""

import re

from .decoding import decode_page, is_binary
from .document import Unreadable

_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*>")
_ROOT = re.compile(r"<!--.*?(?:-->|\Z)|(<\w)", re.DOTALL)
_REFERENCE = re.compile(r"&#(?:[xX]([0-9a-fA-F]+)|([0-9]+));")
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f]")
_MOST_DIGITS = 8


def xml_text(raw: bytes) -> str:
    """Return XML as cleaned text. Raises Unreadable if it is binary, empty or declares entities.

    The encoding is told from the bytes, since declarations are often wrong.
    """
    text = decode_page(raw)
    if is_binary(text):
        raise Unreadable("binary data, not text")
    if not text.strip():
        raise Unreadable("it is empty")
    if declaration := _DECLARATION.match(text):
        text = text[declaration.end() :]
    root = next((match.start() for match in _ROOT.finditer(text) if match[1]), len(text))
    if "<!ENTITY" in text[:root]:
        raise Unreadable("it declares XML entities, which can expand without bound")
    text = text.replace("<!ENTITY", "&lt;!ENTITY")  # an article may be about them
    return _REFERENCE.sub(_valid_reference, _CONTROLS.sub(" ", text)).lstrip()


def _valid_reference(match: re.Match[str]) -> str:
    """Return a character reference, or U+FFFD for one that would make a parser raise.

    Those are references to half an emoji, and to numbers beyond Unicode.
    """
    digits = (match[1] or match[2]).lstrip("0")
    if not 0 < len(digits) <= _MOST_DIGITS:
        return "\ufffd"
    code = int(digits, 16 if match[1] else 10)
    return "\ufffd" if 0xD800 <= code <= 0xDFFF or code > 0x10FFFF else f"&#{code};"
