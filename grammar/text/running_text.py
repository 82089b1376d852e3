"""Sentences of a normalised paragraph, quickly: each distinct chunk is tokenized only once."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from .sentences import Edge, SentenceState, edge_of, place_after, starts_sentence
from .tokens import tokenize

_STATES, _EDGES = list(SentenceState), list(Edge)
# By the indexes of a state and an edge: whether a sentence starts, and the next state's index.
_STEPS = [
    [(starts_sentence(state, edge), _STATES.index(place_after(state, edge))) for edge in _EDGES]
    for state in _STATES
]


class Sentence(NamedTuple):
    text: str
    tokens: list[str]
    spaced: list[bool]  # does a blank follow the token?


@lru_cache(maxsize=200_000)
def _tokens(chunk: str) -> list[tuple[str, int, bool]]:
    """Return each token's text, its edge's index, and whether it ends the chunk."""
    return [
        (text, _EDGES.index(edge_of(text, kind)), offset + len(text) == len(chunk))
        for text, offset, kind in tokenize(chunk)
    ]


def split_paragraph(paragraph: str) -> Iterator[Sentence]:
    """Yield the same sentences as `sentences.sentences` does."""
    tokens: list[str] = []
    spaced: list[bool] = []
    state = _STATES.index(SentenceState.AFTER_BREAK)
    for chunk in paragraph.split():
        for text, edge, is_last in _tokens(chunk):
            starts, state = _STEPS[state][edge]
            if starts and tokens:
                yield _sentence(tokens, spaced)
                tokens, spaced = [], []
            tokens.append(text)
            spaced.append(is_last)
    if tokens:
        yield _sentence(tokens, spaced)


def _sentence(tokens: list[str], spaced: list[bool]) -> Sentence:
    text = "".join([t + " " if space else t for t, space in zip(tokens, spaced, strict=True)])
    return Sentence(text.rstrip(), tokens, spaced)
