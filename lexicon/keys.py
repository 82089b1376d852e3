"""The key under which the store counts a word."""


def key_of(word: str) -> str:
    """Return the word's type. A plain word spares a lookup the loading of the tokenizer."""
    if word.isalpha() and "In" not in word[1:]:
        return word.lower()
    from ..grammar.tokens import word_type

    return word_type(word)
