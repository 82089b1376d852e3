"""Today's spelling of a word that is written as before 1901."""

from collections.abc import Callable
from functools import cache

from ...grammar.heads import FirstPart
from ...grammar.spelling import capitalised
from ...store import View
from .parts import Parts


def modernised(view: View, word: str, key: str, one_of_many: bool) -> str | None:
    """Return the word as it is spelled today (Tür for Thür), or None if that is no different.

    The rules are slow to load and quick to apply, so only for `one_of_many` are they tried first.
    """
    if not key.isalpha() or "gec" in key:  # gecancelt is English; a Latin verb had no ge-
        return None
    if one_of_many and not _rules()(key):
        return None
    cut = view.kept(Parts).noun_cut(key) if word[0].isupper() else None
    if (cut and cut.first_part >= FirstPart.LISTED) or not (one_of_many or _rules()(key)):
        return None
    modern_of, is_lower = view.kept(_modern_of), word.islower()
    modern = modern_of(key, is_lower)
    if modern == key or modern_of(modern, is_lower) != modern:
        return None
    if word.isupper():
        # Capitals have no ß, and BLOSSE would be respelled for ever.
        return None if modern.upper() == word else modern.upper()
    return modern if is_lower else capitalised(modern)


@cache
def _rules() -> Callable[[str], bool]:
    """Return the test whether a rule from before 1901 applies. The guessers try the later ones."""
    from ...grammar.old_spellings import may_predate_1901

    return may_predate_1901


def _modern_of(view: View) -> Callable[[str, bool], str]:
    from ...learner.spellings import Spellings

    return Spellings.of(view).modern
