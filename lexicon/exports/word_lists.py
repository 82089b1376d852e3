"""Every form once, as a personal dictionary for a spell checker."""

import re
from collections.abc import Iterator
from itertools import chain

from ...grammar import inflection
from ...store import View
from .selection import NOTICE, Selection

# Hunspell reads a/b as "a inflects like b", and *a as "a is wrong". LibreOffice reads = and [ as
# marks of hyphenation, and # as the start of a comment.
_NO_PLAIN_WORD = re.compile(r"^[*#]|[\s/=\[]")
_LIBREOFFICE_HEADER = "OOoUserDict1\nlang: <none>\ntype: positive\n---\n"


def plain(view: View, selection: Selection) -> Iterator[str]:
    """Yield the forms, sorted, one a line."""
    forms: set[str] = set()
    for lexeme in selection.spellings(view):
        forms.update(*inflection.table(lexeme).values())
    yield from (f"{form}\n" for form in sorted(forms) if not _NO_PLAIN_WORD.search(form))


def libreoffice(view: View, selection: Selection) -> Iterator[str]:
    """Yield the same list under the header without which LibreOffice ignores it."""
    return chain([_LIBREOFFICE_HEADER, NOTICE], plain(view, selection))
