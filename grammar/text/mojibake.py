"""UTF-8 that was once read in a code page, and saved so: GrÃ¶ÃŸe is Größe."""

import re

# Windows-1252 and Latin-1 show a byte as different characters, and both lead back to it.
_BYTES = {chr(byte): byte for byte in range(0x80, 0x100)} | {
    bytes([byte]).decode("cp1252", "ignore") or chr(byte): byte for byte in range(0x80, 0xA0)
}
_TAIL = f"[{''.join(character for character, byte in _BYTES.items() if byte < 0xC0)}]"
# Only first bytes that German text does not put before such signs: „Ä“ and Fuß“ are no mojibake.
GARBLED = re.compile(f"[ÂÃÅÆËÌ]{_TAIL}|[âï]{_TAIL}{{2}}|√[§∂ºÑñúü©]|‚Ä[ûúùìîôòö¶]")
MOST_ROUNDS = 3  # text may have been garbled more than once


def meant(match: re.Match[str]) -> str:
    """Return the character that a match of `GARBLED` stands for."""
    garbled = match[0]
    raw = (
        garbled.encode("mac-roman")
        if garbled[0] in "√‚"
        else bytes(map(_BYTES.__getitem__, garbled))
    )
    return raw.decode()
