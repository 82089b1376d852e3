"""Streams of text or CoNLL-U, annotated in batches."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from ...grammar.text.offsets import Located, located_paragraphs
from ...store import Store, View
from . import Tagger
from .conllu import ConlluSentence, looks_like_conllu, read_sentences

TextBatch = list[Located | ConlluSentence]  # paragraphs of text, or sentences of CoNLL-U

_BATCH_TOKENS = 20_000  # larger batches are hardly faster, and hold the store's view longer
_LETTERS_A_TOKEN = 6
PARAGRAPH_MARK = "# newpar"
_LINE_END = re.compile(r"\r\n?|\n")


class TextPart(NamedTuple):
    """A text, or a part of a long one."""

    text: str
    offset: int = 0  # the characters before it


def read(texts: Iterable[str | TextPart], conllu: bool | None = None) -> Iterator[TextBatch]:
    """Yield a file's parts in batches. Unless told, tell CoNLL-U by how it starts."""
    parts: Iterator[TextPart] = (
        TextPart(text) if isinstance(text, str) else text for text in texts
    )
    first = next(parts, TextPart(""))
    parts = chain([first], parts)
    if looks_like_conllu(first.text) if conllu is None else conllu:
        return _batches(read_sentences(line for part in parts for line in _lines(part.text)))
    return _batches(chain.from_iterable(located_paragraphs(*part) for part in parts))


def _lines(text: str) -> list[str]:
    *lines, last = _LINE_END.split(text)
    return [*lines, last] if last else lines


def _batches(found: Iterable[Located | ConlluSentence]) -> Iterator[TextBatch]:
    batch: TextBatch = []
    size = 0
    for item in found:
        batch.append(item)
        size += 1 + (
            len(item.text) // _LETTERS_A_TOKEN if isinstance(item, Located) else len(item.rows)
        )
        if size >= _BATCH_TOKENS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def annotated(store: Store, tagger: Tagger, batch: TextBatch) -> list[ConlluSentence]:
    with store.read() as view:
        sentences = [sentence for item in batch for sentence in _sentences(view, tagger, item)]
        tagged = tagger.tag(view, [[row.form for row in sentence.words] for sentence in sentences])
    for sentence, tokens in zip(sentences, tagged, strict=True):
        sentence.annotate(tokens)
    return sentences


def _sentences(view: View, tagger: Tagger, item: Located | ConlluSentence) -> list[ConlluSentence]:
    if isinstance(item, ConlluSentence):
        return [item]
    sentences = list(map(ConlluSentence.of_text, tagger.split(view, [item])))
    sentences[0].comments.insert(0, PARAGRAPH_MARK)
    return sentences
