"""Noting the older and Swiss spellings in which the text has the listed words.

A learned entry holds its own. A listed one is not stored with counts, and seeking its spellings
would slow every lookup and export.
"""

from collections.abc import Iterable

from ...analysis.observed import older_words, older_words_name
from ...grammar.lexeme import LexemeKey, is_nominal
from ...grammar.old_spellings import newer_spellings
from ...learner.spellings import Spellings
from ...store import View, Writer

OlderWords = dict[LexemeKey, set[str]]


def due_older_words(view: View, words: Iterable[str]) -> OlderWords:
    """Return the older word types of each listed lexeme for which these words change them."""
    spellings, due = Spellings.of(view), OlderWords()
    for word in words:
        for new in newer_spellings(word):
            for lexeme in view.listed.with_form(new.word):
                key, modern = lexeme.key, spellings.modern(word, not is_nominal(lexeme))
                noted = due[key] if key in due else set(older_words(view, key))
                is_older = modern != word and lexeme in view.listed.with_form(modern)
                if is_older != (word in noted):
                    due[key] = noted ^ {word}
    return due


def note_older_words(writer: Writer, due: OlderWords) -> None:
    for key, words in due.items():
        writer.meta.set(older_words_name(key), sorted(words))
    writer.rankings.mark(key.lemma for key in due)
