"""Sentences of a normalised paragraph, quickly: each distinct chunk is tokenized only once."""

from collections.abc import Container, Iterable, Iterator, Sequence
from operator import add
from typing import NamedTuple

from .offsets import Located
from .sentences import Edge, SentenceState, edge_of, place_after, starts_sentence, word_edge
from .tokens import TokenKind, tokenize

_CACHED_CHUNKS = 200_000
# Each token's start and end in its chunk, and its edge. Chunks share these few shapes, which
# spares memory and the garbage collector's time.
_Shape = tuple[tuple[int, int, int], ...]
_AFTER_BREAK = int(SentenceState.AFTER_BREAK)


def _steps(small_letter: Edge) -> list[list[tuple[bool, int]]]:
    """Return, by state and edge, whether a sentence starts, and the next state."""
    edges = [small_letter if edge is Edge.LOWER else edge for edge in Edge]
    return [
        [(starts_sentence(state, edge), int(place_after(state, edge))) for edge in edges]
        for state in SentenceState
    ]


_COMMA = int(edge_of(",", TokenKind.PUNCTUATION))
_STEPS = _steps(Edge.LOWER)
_STEPS_WITHOUT_CAPITALS = _steps(Edge.OTHER)  # there, a sentence starts with a small letter


class Sentence(NamedTuple):
    """Tokens, and the places in their paragraph at which they start."""

    paragraph: Located
    tokens: list[str]
    places: list[int]

    @property
    def text(self) -> str:
        return self.paragraph.text[self.places[0] : self.places[-1] + len(self.tokens[-1])]

    @property
    def starts(self) -> list[int]:
        """Each token's start in the text as it was passed in."""
        return _picked(self.paragraph.starts, self.places)

    @property
    def ends(self) -> list[int]:
        """Each token's end in the text as it was passed in."""
        return _picked(self.paragraph.ends, self._after_tokens(), -1)

    @property
    def spaced(self) -> list[bool]:
        """For each token, whether a blank or the paragraph's end follows it."""
        text = self.paragraph.text
        return [text[end : end + 1] in " " for end in self._after_tokens()]

    def _after_tokens(self) -> Iterator[int]:
        return map(add, self.places, map(len, self.tokens))


def _picked(offsets: Sequence[int], places: Iterable[int], shift: int = 0) -> list[int]:
    """Return the offsets at some places, each moved by `shift`."""
    if not isinstance(offsets, range):
        return [offsets[place + shift] for place in places]
    shift += offsets.start  # adding is much faster than indexing a range
    return [place + shift for place in places] if shift else list(places)


class Splitter:
    """Splits paragraphs as `sentences.sentences` does, and also those that have no capitals."""

    def __init__(self) -> None:
        self._chunks: dict[str, _Shape] = {}
        self._shapes: dict[_Shape, _Shape] = {}

    def split(self, paragraph: Located, abbreviations: Container[str] = ()) -> Iterator[Sentence]:
        """Yield a paragraph's sentences. Every call must pass the same further abbreviations."""
        if len(self._chunks) > _CACHED_CHUNKS:
            self._chunks, self._shapes = {}, {}
        steps = _STEPS_WITHOUT_CAPITALS if paragraph.text.islower() else _STEPS
        tokens: list[str] = []
        places: list[int] = []
        known, state, at = self._chunks, _AFTER_BREAK, 0
        for chunk in paragraph.text.split(" "):
            for start, end, edge in known.get(chunk) or self._tokenized(chunk, abbreviations):
                starts, state = steps[state][edge]
                if starts and tokens:
                    yield Sentence(paragraph, tokens, places)
                    tokens, places = [], []
                tokens.append(chunk[start:end])
                places.append(at + start)
            at += len(chunk) + 1
        if tokens:
            yield Sentence(paragraph, tokens, places)

    def _tokenized(self, chunk: str, abbreviations: Container[str]) -> _Shape:
        shape: _Shape
        if chunk.isalpha():  # letters alone are always one token
            shape = ((0, len(chunk), int(word_edge(chunk))),)
        elif chunk[-1:] == "," and (word := chunk[:-1]).isalpha():  # and a comma is another
            shape = (0, len(word), int(word_edge(word))), (len(word), len(chunk), _COMMA)
        else:
            tokens = tokenize(chunk, abbreviations)
            shape = tuple(
                [(at, at + len(own), int(edge_of(own, kind))) for own, at, kind in tokens]
            )
        shape = self._chunks[chunk] = self._shapes.setdefault(shape, shape)
        return shape
