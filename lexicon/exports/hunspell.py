"""A Hunspell dictionary in which each form stems to its lemma.

The suffix rules are read off the paradigms, so they generate the lexicon's forms and no others.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, groupby
from os.path import commonprefix
from tempfile import TemporaryFile

from ...grammar import fullforms
from ...store import View
from .selection import NOTICE, Selection

# A form that changes more of its lemma gets a line of its own, since few would share its rule.
LONGEST_STRIP = 8
MOST_FLAGS = 65_000  # Hunspell's limit
_SUGGESTION_LETTERS = "enristahldugmcobkfwzpvüäöjßyxqSBKAMGHWFPRTELDVZNUIOJCÜÄÖQXY"

Flags = dict[tuple[str, str], int]  # by what a rule strips and adds


def files(view: View, selection: Selection) -> Iterator[Iterable[str]]:
    """Yield the .dic file, whose first line counts the others, and then the .aff file."""
    flags: Flags = {}
    characters: set[str] = set()
    count = 0
    lexemes = (entry.lexeme for entry in selection.entries(view))
    with TemporaryFile("w+", encoding="utf-8", newline="") as words:
        for lemma, homonyms in groupby(lexemes, key=lambda lexeme: lexeme.lemma):
            forms = {row.form for lexeme in homonyms for row in fullforms.rows(lexeme)}
            for line in _word_lines(lemma, sorted(filter(_is_one_word, forms)), flags):
                words.write(line)
                count += 1
            characters.update(lemma)
        words.seek(0)
        yield chain([f"{max(count, 1)}\n"], words)  # Hunspell refuses a count of 0
    yield _affix_lines(flags, characters)


def _is_one_word(form: str) -> bool:
    return form.split() == [form]


def _word_lines(lemma: str, forms: Iterable[str], flags: Flags) -> Iterator[str]:
    if not _is_one_word(lemma):
        return
    own, irregular = [], []
    for form in forms:
        if form == lemma:
            continue
        kept = len(commonprefix([lemma, form]))
        strip, add = rule = lemma[kept:], form[kept:]
        writable = "/" not in strip + add and "0" not in rule
        if kept and len(strip) <= LONGEST_STRIP and writable and len(flags) < MOST_FLAGS:
            own.append(flags.setdefault(rule, len(flags) + 1))
        else:
            irregular.append(form)
    marks = "/" + ",".join(map(str, sorted(own))) if own else ""
    yield f"{_escaped(lemma)}{marks}\n"
    for form in irregular:
        yield f"{_escaped(form)} st:{lemma}\n"


def _escaped(word: str) -> str:
    return word.replace("/", "\\/")


def _affix_lines(flags: Flags, characters: set[str]) -> Iterator[str]:
    yield NOTICE
    yield f"SET UTF-8\nLANG de_DE\nFLAG num\nCHECKSHARPS\nTRY {_SUGGESTION_LETTERS}\n"
    if inside := sorted(c for c in characters if not c.isalpha() and not c.isspace()):
        yield f"WORDCHARS {''.join(inside)}\n"
    for (strip, add), flag in flags.items():
        yield f"\nSFX {flag} N 1\nSFX {flag} {strip or 0} {add or 0} .\n"
