"""Streams of text or CoNLL-U, annotated in batches."""

from collections.abc import Iterable, Iterator
from itertools import chain

from ..grammar.paragraphs import paragraphs
from ..grammar.running_text import split_paragraph
from ..store import Store
from .conllu import Sentence, looks_like_conllu, read_sentences
from .tagging import Tagger

_BATCH_TOKENS = 30_000  # larger batches are hardly faster, and hold the store's view longer
PARAGRAPH_MARK = "# newpar"


def read(texts: Iterable[str], conllu: bool | None = None) -> Iterator[Sentence]:
    """Yield the sentences of a file's parts. Unless told, tell CoNLL-U by how it starts."""
    parts = iter(texts)
    first = next(parts, "")
    parts = chain([first], parts)
    if looks_like_conllu(first) if conllu is None else conllu:
        return read_sentences(chain.from_iterable(p.removesuffix("\n").split("\n") for p in parts))
    return chain.from_iterable(map(_split, chain.from_iterable(map(paragraphs, parts))))


def _split(paragraph: str) -> Iterator[Sentence]:
    for number, (text, tokens, spaced) in enumerate(split_paragraph(paragraph)):
        sentence = Sentence.of_tokens(text, tokens, spaced)
        if not number:
            sentence.comments.insert(0, PARAGRAPH_MARK)
        yield sentence


def annotated(store: Store, tagger: Tagger, found: Iterable[Sentence]) -> Iterator[Sentence]:
    """Yield each sentence with its annotation. No view is open while the caller works."""
    for batch in _batches(found):
        with store.read() as view:
            tagged = tagger.tag(view, [[row[1] for row in sentence.words] for sentence in batch])
        for sentence, tokens in zip(batch, tagged, strict=True):
            sentence.annotate(tokens)
        yield from batch


def _batches(found: Iterable[Sentence]) -> Iterator[list[Sentence]]:
    batch, size = [], 0
    for sentence in found:
        batch.append(sentence)
        size += len(sentence.rows) + 1
        if size >= _BATCH_TOKENS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
