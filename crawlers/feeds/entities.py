"""The harmless entities that some feeds declare, such as <!ENTITY nbsp "&#160;">."""

import re

from ..decoding import decode_page

# A few characters, which name no file and no further entity, cannot expand to much.
_HARMLESS = re.compile(
    r"""<!ENTITY\s+(\w{1,40})\s+(["'])((?:[^&%<>"']|&#(?:\d{1,7}|x[\da-fA-F]{1,6});){0,8})\2\s*>"""
)
_SUBSET = re.compile(r"<!DOCTYPE[^\[>]{0,500}\[(.{0,100000}?)\]\s*>", re.DOTALL)
_REFERENCE = re.compile(r"&(\w{1,40});")
_BUILT_IN = {"amp", "lt", "gt", "quot", "apos"}


def without_harmless_entities(body: bytes) -> bytes:
    """Return XML with those entities spelled out. Any other stays declared, to be refused."""
    text = decode_page(body)
    subset = _SUBSET.match(text, max(0, text.find("<!DOCTYPE", 0, 2000)))
    if not subset or "<!ENTITY" in _HARMLESS.sub("", subset[1]):
        return body
    values = {n: value for n, _, value in _HARMLESS.findall(subset[1]) if n not in _BUILT_IN}
    rest = _REFERENCE.sub(lambda match: values.get(match[1], match[0]), text[subset.end() :])
    return (text[: subset.start()] + rest).encode()
