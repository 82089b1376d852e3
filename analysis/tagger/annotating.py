"""Streams of text or CoNLL-U, annotated in batches."""

from collections.abc import Iterable, Iterator
from itertools import chain

from ...grammar.text.paragraphs import paragraphs
from ...grammar.text.running_text import split_paragraph
from ...store import Store
from . import Tagger
from .conllu import FORM_COLUMN, ConlluSentence, looks_like_conllu, read_sentences

TextBatch = list[str | ConlluSentence]  # paragraphs of text, or sentences of CoNLL-U

_BATCH_TOKENS = 20_000  # larger batches are hardly faster, and hold the store's view longer
_LETTERS_A_TOKEN = 6
PARAGRAPH_MARK = "# newpar"


def read(texts: Iterable[str], conllu: bool | None = None) -> Iterator[TextBatch]:
    """Yield a file's parts in batches. Unless told, tell CoNLL-U by how it starts."""
    parts = iter(texts)
    first = next(parts, "")
    parts = chain([first], parts)
    if looks_like_conllu(first) if conllu is None else conllu:
        lines = chain.from_iterable(part.removesuffix("\n").split("\n") for part in parts)
        return _batches(read_sentences(lines))
    return _batches(chain.from_iterable(map(paragraphs, parts)))


def _batches(found: Iterable[str | ConlluSentence]) -> Iterator[TextBatch]:
    batch: TextBatch = []
    size = 0
    for item in found:
        batch.append(item)
        size += 1 + (len(item) // _LETTERS_A_TOKEN if isinstance(item, str) else len(item.rows))
        if size >= _BATCH_TOKENS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def annotated(store: Store, tagger: Tagger, batch: TextBatch) -> list[ConlluSentence]:
    sentences = [s for item in batch for s in (_split(item) if isinstance(item, str) else [item])]
    with store.read() as view:
        tagged = tagger.tag(
            view, [[row[FORM_COLUMN] for row in sentence.words] for sentence in sentences]
        )
    for sentence, tokens in zip(sentences, tagged, strict=True):
        sentence.annotate(tokens)
    return sentences


def _split(paragraph: str) -> Iterator[ConlluSentence]:
    for number, (text, tokens, spaced) in enumerate(split_paragraph(paragraph)):
        sentence = ConlluSentence.of_tokens(text, tokens, spaced)
        if not number:
            sentence.comments.insert(0, PARAGRAPH_MARK)
        yield sentence
