"""A word's likeliest lemma, without its context."""

from ..store import View
from .noun_readings import noun_readings


def lemma_of(view: View, word: str) -> str:
    """Return the word itself if it is unknown, or no noun."""
    if word == word.lower():
        return word
    nouns = noun_readings(view, word)
    if nouns.names and nouns.source not in ("listed", "learned"):
        return nouns.names[0].lemma
    if nouns.source in ("", "ending") and not (nouns.readings and nouns.readings[0].share > 0.9):
        return word
    return nouns.readings[0].lexeme.lemma
