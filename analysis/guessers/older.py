"""Today's spelling of a word that is written as before 1901."""

from ...grammar.old_spellings import Kind, newer_spellings
from ...grammar.spelling import capitalised
from ...store import View
from .parts import Parts

# The guessers try these for each part of a word, which costs less than asking `Spellings`.
_LATER_KINDS = frozenset({Kind.SHARP_S, Kind.SWISS, Kind.TRIPLE})


def modernised(view: View, word: str, key: str) -> str | None:
    """Return the word as it is spelled today (Tür for Thür), or None if that is no different."""
    if not key.isalpha() or all(new.kinds <= _LATER_KINDS for new in newer_spellings(key)):
        return None
    if "gec" in key:  # gecancelt is English; a Latin verb had no ge-
        return None
    spellings, is_lower = view.kept(Parts).older, word.islower()
    modern = spellings.modern(key, is_lower)
    if modern == key or spellings.modern(modern, is_lower) != modern:
        return None
    return modern if is_lower else modern.upper() if word.isupper() else capitalised(modern)
