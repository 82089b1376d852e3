"""Every form once, as a personal dictionary for a spell checker."""

import re
from collections.abc import Iterator
from heapq import nsmallest

from ...grammar import inflection
from ...grammar.inflection.plural_use import without_open_plural
from ...grammar.lexeme import Lexeme
from ...learner.entries import Status
from ...store import View
from .selection import NOTICE, Selection, occurrences

# Hunspell reads a/b as "a inflects like b", and *a as "a is wrong". LibreOffice reads = and [ as
# marks of hyphenation, and # as the start of a comment.
_NO_PLAIN_WORD = re.compile(r"^[*#]|[\s/=\[]")
MOST_LIBREOFFICE_WORDS = 30_000  # it drops any further lines silently
_LIBREOFFICE_HEADER = "OOoUserDict1\nlang: <none>\ntype: positive\n---\n"


def plain(view: View, selection: Selection) -> Iterator[str]:
    """Yield the forms, sorted, one a line."""
    forms = {form for lexeme in selection.spellings(view) for form in _forms(lexeme)}
    yield from (f"{form}\n" for form in sorted(forms))


def libreoffice(view: View, selection: Selection) -> Iterator[str]:
    """Yield as much of the list as LibreOffice reads, under the header that it asks for.

    The seed's forms are the first to go, since a spell checker knows most; then the rarest.
    """
    ranks: dict[str, tuple[bool, int, int]] = {}
    for entry in selection.entries(view):
        total = occurrences(entry)
        for form in _forms(without_open_plural(entry.lexeme)):
            rank = entry.status is Status.SEED, -entry.observed.get(form, 0), -total
            ranks[form] = min(rank, ranks.get(form, rank))
    kept = nsmallest(MOST_LIBREOFFICE_WORDS, ranks, key=lambda form: (ranks[form], form))
    yield _LIBREOFFICE_HEADER + NOTICE
    yield from (f"{form}\n" for form in sorted(kept))


def _forms(lexeme: Lexeme) -> set[str]:
    forms = set[str]().union(*inflection.table(lexeme).values())
    return {form for form in forms if not _NO_PLAIN_WORD.search(form)}
