"""From sentences to annotated tokens."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, compress, count, islice
from operator import not_
from typing import Any

from ...grammar.lexeme import NOUN
from ...grammar.records import new_record
from ...grammar.text.offsets import Located, located_paragraphs
from ...grammar.text.running_text import Sentence, Splitter
from ...store import View
from ..collector import without_collections
from .abbreviations import Abbreviations
from .capitals import has_careless_capitals, has_one_case
from .cases import decide_cases, phrases_to_decide
from .choices import as_noun
from .particles import correct_particles
from .settling import settled_tokens
from .tokens import Columns, Tagged
from .word_classes import word_classes
from .words import Word, describe, first_word

_CACHED_WORDS = 100_000  # about 150 MB at most
_LONGEST_SENTENCE = 250  # a longer one is tagged in pieces, which keeps the cost linear
_AT_ONCE = 20_000  # tokens; more are no quicker, and take more memory
_as_tagged = partial(new_record, Tagged)


class Tagger:
    """Tags and lemmatises sentences.

    It remembers the words it has met while the store stays the same. Not for several threads.
    """

    def __init__(self, abbreviations: frozenset[str] = frozenset()) -> None:
        self._abbreviations = abbreviations
        self._splitter = Splitter()
        self._words: dict[str, Word] = {}
        self._first_words: dict[str, Word] = {}
        self._caseless_words: dict[str, Word] = {}
        self._version: object = None

    def tag_text(self, view: View, text: str) -> list[list[Tagged]]:
        return self.tag(view, [sentence.tokens for sentence in self.split_text(view, text)])

    def split_text(self, view: View, text: str) -> list[Sentence]:
        return self.split(view, located_paragraphs(text))

    def split(self, view: View, paragraphs: Iterable[Located]) -> list[Sentence]:
        """Return the paragraphs' sentences."""
        self._refresh(view)
        abbreviations = Abbreviations(view, self._abbreviations)
        return [s for p in paragraphs for s in self._splitter.split(p, abbreviations)]

    @without_collections()
    def tag(self, view: View, sentences: Sequence[Sequence[str]]) -> list[list[Tagged]]:
        return [list(map(_as_tagged, tokens)) for tokens in self.columns(view, sentences)]

    def columns(self, view: View, sentences: Sequence[Sequence[str]]) -> list[list[Columns]]:
        """Return what `tag` does, as plain tuples."""
        return [tokens for run in _runs(sentences) for tokens in self._columns(view, run)]

    def _columns(self, view: View, sentences: Sequence[Sequence[str]]) -> list[list[Columns]]:
        pieces = [
            words[start : start + _LONGEST_SENTENCE]
            for words in self.analysed(view, sentences)
            for start in range(0, len(words), _LONGEST_SENTENCE)
        ]
        every_tag = iter(word_classes(pieces))
        tags = [list(islice(every_tag, len(words))) for words in pieces]
        for words, own_tags in zip(pieces, tags, strict=True):
            correct_particles(view, words, own_tags)
            for at, tag in enumerate(own_tags):
                if tag == "NN" and not words[at].nouns.source:
                    words[at] = _as_noun(view, words[at])
        every_phrase = list(map(phrases_to_decide, pieces, tags))
        cases = iter(decide_cases(every_phrase))
        tagged = [
            settled_tokens(view, words, own_tags, list(zip(phrases, cases, strict=False)))
            for words, own_tags, phrases in zip(pieces, tags, every_phrase, strict=True)
        ]
        if len(pieces) == len(sentences) and all(sentences):
            return tagged
        rest = chain.from_iterable(tagged)
        return [list(islice(rest, len(sentence))) for sentence in sentences]

    def analysed(self, view: View, sentences: Sequence[Sequence[str]]) -> list[list[Word]]:
        self._refresh(view)
        return [self._sentence(view, sentence) for sentence in sentences]

    def _refresh(self, view: View) -> None:
        cached = len(self._words) + len(self._first_words) + len(self._caseless_words)
        if view.version != self._version or cached > _CACHED_WORDS:
            self._words, self._first_words, self._caseless_words = {}, {}, {}
            self._splitter, self._version = Splitter(), view.version

    def _sentence(self, view: View, texts: Sequence[str]) -> list[Word]:
        if not has_one_case(texts):
            words = self._with_case(view, texts)
            if not has_careless_capitals(words[first_word(texts) + 1 :]):
                return words
        known = self._caseless_words
        for text in set(texts).difference(known):
            known[text] = describe(view, text, caseless=True)
        return [known[text] for text in texts]

    def _with_case(self, view: View, texts: Sequence[str]) -> list[Word]:
        first = first_word(texts)
        known = self._words
        words: list[Any] = list(map(known.get, texts))
        if texts and texts[first][:1].isupper():
            text = texts[first]
            if text not in self._first_words:
                self._first_words[text] = describe(view, text, initial=True)
            words[first] = self._first_words[text]
        if not all(words):
            for at in compress(count(), list(map(not_, words))):
                text = texts[at]
                words[at] = known[text] = known.get(text) or describe(view, text)
        return words


def _runs(sentences: Sequence[Sequence[str]]) -> Iterator[Sequence[Sequence[str]]]:
    start = size = 0
    for end, sentence in enumerate(sentences, 1):
        size += len(sentence)
        if size >= _AT_ONCE or end == len(sentences):
            yield sentences[start:end]
            start, size = end, 0


def _as_noun(view: View, word: Word) -> Word:
    """Return the word with guessed noun readings, for one that only its context shows as a noun."""
    if NOUN not in word.memory:
        nouns = as_noun(view, word.text.lower() if word.caseless else word.text)
        word.memory[NOUN] = replace(word, nouns=nouns, memory={}, rivals=None)
    noun: Word = word.memory[NOUN]
    return noun
