"""Tokens into sentences, as a small automaton that the counter runs too."""

import re
from collections.abc import Iterator
from enum import IntEnum

from ..context.roles import CAPITALISED_FUNCTION_WORDS
from .tokens import RawToken, TokenKind, tokenize

_BLANK_LINE = re.compile(r"\n[^\S\n]*\n|\r[^\S\r\n]*\r|\u2029")


class Edge(IntEnum):
    """What a token can do at a sentence's edge."""

    OTHER = 0
    LOWER = 1
    OPENER = 2  # a capitalised function word: Der, Aber
    STOP = 3
    EXCLAMATION = 4  # or question mark
    DOTTED = 5  # an abbreviation or ordinal, whose dot may be a full stop as well
    CLOSING = 6
    PAUSE = 7  # comma, semicolon, colon
    BREAK = 8  # between paragraphs
    NUMBER = 9
    LABEL = 10  # a word that is an abbreviation before a number: Art. 3


class SentenceState(IntEnum):
    """What the tokens so far mean for whether the next one starts a sentence."""

    INSIDE = 0
    AFTER_STOP = 1
    AFTER_EXCLAMATION = 2
    AFTER_DOT = 3
    AFTER_BREAK = 4
    AFTER_LABEL = 5
    AFTER_LABEL_DOT = 6


_STATE_AFTER = {
    Edge.STOP: SentenceState.AFTER_STOP,
    Edge.EXCLAMATION: SentenceState.AFTER_EXCLAMATION,
    Edge.DOTTED: SentenceState.AFTER_DOT,
    Edge.BREAK: SentenceState.AFTER_BREAK,
    Edge.LABEL: SentenceState.AFTER_LABEL,
}
_FIRST = (Edge.OTHER, Edge.OPENER, Edge.DOTTED, Edge.LABEL)
WORD_EDGES = {
    **dict.fromkeys(CAPITALISED_FUNCTION_WORDS, Edge.OPENER),
    **dict.fromkeys(("Art", "Tab", "Jan"), Edge.LABEL),
}
_PUNCTUATION = {
    **dict.fromkeys(".…", Edge.STOP),
    **dict.fromkeys("!?", Edge.EXCLAMATION),
    **dict.fromkeys(",;:", Edge.PAUSE),
}


def word_edge(word: str) -> Edge:
    return WORD_EDGES.get(word, Edge.LOWER if word[0].islower() else Edge.OTHER)


def edge_of(text: str, kind: TokenKind) -> Edge:
    if kind is TokenKind.PUNCTUATION:
        return _PUNCTUATION.get(text[0], Edge.OTHER)
    if kind in (TokenKind.ABBREVIATION, TokenKind.ORDINAL):
        return Edge.DOTTED
    if kind is TokenKind.NUMBER:
        return Edge.NUMBER
    # An emoticon belongs to the sentence before it, as a closing bracket does.
    return Edge.CLOSING if kind in (TokenKind.CLOSING, TokenKind.EMOTICON) else word_edge(text)


def place_after(state: SentenceState, edge: Edge) -> SentenceState:
    """Return the state after a token with this edge."""
    if edge is Edge.STOP and state is SentenceState.AFTER_LABEL:
        return SentenceState.AFTER_LABEL_DOT
    stopped = state in (
        SentenceState.AFTER_STOP,
        SentenceState.AFTER_EXCLAMATION,
        SentenceState.AFTER_LABEL_DOT,
    )
    if edge is Edge.CLOSING and stopped:
        return SentenceState.AFTER_STOP  # „Wohin?“ fragte sie: a small letter carries on
    return _STATE_AFTER.get(edge, SentenceState.INSIDE)


def starts_sentence(state: SentenceState, edge: Edge) -> bool:
    if state is SentenceState.AFTER_DOT:
        return edge is Edge.OPENER  # am 3. Mai, but: Äpfel usw. Das reicht.
    if state is SentenceState.AFTER_LABEL_DOT:
        return edge in _FIRST
    if state is SentenceState.AFTER_STOP:
        return edge in (*_FIRST, Edge.NUMBER)
    if state is SentenceState.AFTER_EXCLAMATION:
        return edge in (*_FIRST, Edge.NUMBER, Edge.LOWER)
    return state is SentenceState.AFTER_BREAK


def sentences(text: str) -> Iterator[list[RawToken]]:
    """Yield the tokens of each sentence. A blank line always ends one."""
    sentence: list[RawToken] = []
    state, end = SentenceState.AFTER_BREAK, 0
    for token in tokenize(text):
        if _BLANK_LINE.search(text, end, token.offset):
            state = SentenceState.AFTER_BREAK
        edge = edge_of(token.text, token.kind)
        if sentence and starts_sentence(state, edge):
            yield sentence
            sentence = []
        sentence.append(token)
        state, end = place_after(state, edge), token.offset + len(token.text)
    if sentence:
        yield sentence
