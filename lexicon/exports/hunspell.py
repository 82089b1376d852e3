"""A Hunspell dictionary in which each form stems to its lemma.

The suffix rules are read off the paradigms, so they generate the lexicon's forms and no others.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby
from os.path import commonprefix
from tempfile import TemporaryFile

from ...grammar import inflection
from ...store import View
from .selection import NOTICE, Selection

# A form that changes more of its lemma gets a line of its own, since few would share its rule.
LONGEST_STRIP = 8
LONGEST_LOWER_CASE_STRIP = 3  # or each verb's ge- would make a rule: ab|holen, ab|geholt
MOST_FLAGS = 65_000  # Hunspell's limit
_SUGGESTION_LETTERS = "enristahldugmcobkfwzpvüäöjßyxqSBKAMGHWFPRTELDVZNUIOJCÜÄÖQXY"
# Hunspell cuts the text into words by one of its dictionaries, for all of them. So these are the
# WORDCHARS of de_DE: with a comma, it would look up "Haus,", and without the full stop "usw".
_WORD_BORDERS = "WORDCHARS ß-.\nBREAK 4\nBREAK -\nBREAK ^-\nBREAK -$\nBREAK .\n"

Flags = dict[tuple[str, str], int]  # by what a rule strips and adds


def files(view: View, selection: Selection, _: Sequence[str]) -> Iterator[Iterable[str]]:
    """Yield the .dic file, whose first line counts the others, and then the .aff file."""
    flags: Flags = {}
    count = 0
    lexemes = selection.spellings(view)
    with TemporaryFile("w+", encoding="utf-8", newline="") as words:
        for lemma, homonyms in groupby(lexemes, key=lambda lexeme: lexeme.lemma):
            cells = (cell for lexeme in homonyms for cell in inflection.table(lexeme).values())
            forms = set(chain.from_iterable(cells))
            for line in _word_lines(lemma, sorted(filter(_is_one_word, forms)), flags):
                words.write(line)
                count += 1
        words.seek(0)
        yield chain([f"{max(count, 1)}\n"], words)  # Hunspell refuses a count of 0
    yield _affix_lines(flags)


def _is_one_word(form: str) -> bool:
    return form.split() == [form] and not form.endswith("\\")  # it would escape the flags' slash


def _word_lines(lemma: str, forms: Sequence[str], flags: Flags) -> Iterator[str]:
    """Yield a lemma's lines of the .dic file.

    Forms that no suffix rule makes of the lemma get a root of their own: gegangen, gegangene.
    """
    if not _is_one_word(lemma):
        return
    longest_strip = LONGEST_LOWER_CASE_STRIP if lemma.islower() else LONGEST_STRIP
    root, stem = lemma, ""
    while True:
        found = {form: _flag(root, form, longest_strip, flags) for form in forms if form != root}
        own = sorted(filter(None, found.values()))
        yield f"{_escaped(root)}{'/' if own else ''}{','.join(map(str, own))}{stem}\n"
        if not (forms := [form for form, flag in found.items() if flag is None]):
            return
        root, stem = forms[0], f" st:{lemma}"


def _flag(root: str, form: str, longest_strip: int, flags: Flags) -> int | None:
    kept = len(commonprefix([root, form]))
    strip, add = rule = root[kept:], form[kept:]
    if not kept or len(strip) > longest_strip or "/" in strip + add or "0" in rule:
        return None
    return flags.setdefault(rule, len(flags) + 1) if len(flags) < MOST_FLAGS else flags.get(rule)


def _escaped(word: str) -> str:
    return word.replace("/", "\\/")


def _affix_lines(flags: Flags) -> Iterator[str]:
    yield NOTICE
    yield f"SET UTF-8\nLANG de_DE\nFLAG num\nCHECKSHARPS\nTRY {_SUGGESTION_LETTERS}\n"
    yield _WORD_BORDERS
    for (strip, add), flag in flags.items():
        yield f"\nSFX {flag} N 1\nSFX {flag} {strip or 0} {add or 0} .\n"
