"""Noting the older and Swiss spellings in which the text has the listed words.

A learned entry holds its own. A listed one is not stored with counts, and seeking its spellings
would slow every lookup and export.
"""

from collections.abc import Iterable
from typing import NamedTuple

from ...analysis.observed import older_words, older_words_name
from ...grammar.lexeme import LexemeKey, is_nominal
from ...grammar.old_spellings import newer_spellings
from ...learner.spellings import Spellings
from ...store import View, Writer


class OlderWord(NamedTuple):
    """A word type, and whether it is an older spelling of a listed lexeme."""

    key: LexemeKey
    word: str
    is_older: bool


def misnoted_older_words(view: View, words: Iterable[str]) -> list[OlderWord]:
    """Return those of these word types that a listed lexeme has yet to gain or to lose."""
    spellings, found = Spellings.of(view), []
    for word in words:
        for new in newer_spellings(word):
            for lexeme in view.listed.with_form(new.word):
                modern = spellings.modern(word, not is_nominal(lexeme))
                is_older = modern != word and lexeme in view.listed.with_form(modern)
                if is_older != (word in older_words(view, lexeme.key)):
                    found.append(OlderWord(lexeme.key, word, is_older))
    return found


def note_older_words(writer: Writer, found: list[OlderWord]) -> None:
    for key, word, is_older in found:
        others = [other for other in older_words(writer, key) if other != word]
        writer.meta.set(older_words_name(key), sorted(others + [word] * is_older))
    writer.rankings.mark(each.key.lemma for each in found)
