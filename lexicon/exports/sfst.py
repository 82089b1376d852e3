"""The source of an SFST transducer: a lexicon of stems, and the endings of their classes.

Stems and classes are read off the paradigms, so they make the lexicon's forms and no others.
"""

import errno
import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import zip_longest
from os.path import commonprefix

from ...grammar.lexeme import Lexeme
from ...store import View
from . import smor_tags
from .selection import NOTICE, Selection

_NOTHING = "<>"
_LEXICON_SYNTAX = re.compile(r"[\\:<>%\s]")
_PROGRAM_SYNTAX = re.compile(r"[^A-Za-z0-9\x80-\U0010ffff]")
_FILE_NAME = re.compile(r"[\w.+-]+", re.ASCII)

Endings = tuple[tuple[str, str], ...]  # the tags of each, and its letters


def files(view: View, selection: Selection, names: Sequence[str]) -> Iterator[Iterable[str]]:
    """Yield the lexicon, and then the program that reads it by the first of the names."""
    if not _FILE_NAME.fullmatch(names[0]):
        cause = "SFST reads only files whose names have ASCII letters, digits and _.+-"
        raise OSError(errno.EINVAL, cause, names[0])
    classes: dict[Endings, str] = {}
    letters: set[str] = set()

    def lexicon() -> Iterator[str]:
        for entry in selection.entries(view):
            for stem, endings in _stems(entry.lexeme):
                name = classes.setdefault(endings, f"C{len(classes) + 1}")
                letters.update(stem)
                yield f"{_paired(entry.lexeme.lemma, stem)}{_NOTHING}:<{name}>\n"

    yield lexicon()
    yield _program(names[0], classes, letters)


def _stems(lexeme: Lexeme) -> Iterator[tuple[str, Endings]]:
    """Yield each stem with its endings: Haus for the singular, and Häuser for the plural."""
    named: dict[str, list[smor_tags.Row]] = {}
    for row in smor_tags.rows(lexeme):
        named.setdefault(row.stem_name, []).append(row)
    stems: dict[str, list[tuple[str, str]]] = {}
    for rows in named.values():
        stem = commonprefix([row.form for row in rows])
        if stem.startswith(lexeme.lemma):
            stem = lexeme.lemma
        stems.setdefault(stem, []).extend([(row.tags, row.form[len(stem) :]) for row in rows])
    return ((stem, tuple(endings)) for stem, endings in stems.items())


def _paired(lemma: str, stem: str) -> str:
    """Return a lemma and its stem letter by letter: Ha:äus<>:e<>:r."""
    if stem == lemma:
        return _LEXICON_SYNTAX.sub(r"\\\g<0>", lemma)
    edits = SequenceMatcher(None, lemma, stem, autojunk=False).get_opcodes()
    return "".join(
        _symbol(upper) if upper == lower else f"{_symbol(upper)}:{_symbol(lower)}"
        for _, start, end, stem_start, stem_end in edits
        for upper, lower in zip_longest(lemma[start:end], stem[stem_start:stem_end], fillvalue="")
    )


def _symbol(letter: str) -> str:
    return "\\" + letter if _LEXICON_SYNTAX.match(letter) else letter or _NOTHING


def _quoted(letters: str) -> str:
    return _PROGRAM_SYNTAX.sub(r"\\\g<0>", letters)


def _program(lexicon_name: str, classes: dict[Endings, str], letters: set[str]) -> Iterator[str]:
    yield NOTICE.replace("# ", "% ")
    if not classes:  # SFST has no notation for an empty union
        yield f'"{lexicon_name}"\n'
        return
    for endings, name in classes.items():
        letters.update(*(ending for _, ending in endings))
        yield f"\n${name}$ = "
        yield _union(f"{{{tags}}}:{{{_quoted(ending)}}}" for tags, ending in endings)
    yield "\n$Endings$ = "
    yield _union(f"{_NOTHING}:<{name}> ${name}$" for name in classes.values())
    yield "\n% A stem takes the endings that bear the mark of its own class.\n$SameClass$ = "
    yield _union(f"<{name}>:{_NOTHING} <{name}>:{_NOTHING}" for name in classes.values())
    yield f"\n$Letters$ = [{_quoted(''.join(sorted(letters)))}]*\n"
    yield f'\n("{lexicon_name}" $Endings$) || ($Letters$ $SameClass$ $Letters$)\n'


def _union(alternatives: Iterable[str]) -> str:
    return " |\\\n    ".join(alternatives) + "\n"
