"""From sentences to annotated tokens."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

from ...grammar.cells import CELLS, GENDERS
from ...grammar.fullforms import features
from ...grammar.lexeme import NAME, NOUN, Lexeme
from ...grammar.paragraphs import paragraphs
from ...grammar.running_text import split_paragraph
from ...grammar.spelling import capitalised
from ...store import View
from ..noun_readings import noun_readings
from .cases import decide_cases, slots
from .phrases import NOUN_TAGS
from .word_classes import word_classes
from .words import Word, analyse

_CACHED_WORDS = 100_000  # about 150 MB at most
_LONGEST_SENTENCE = 250  # a longer one is tagged in pieces, which keeps the cost linear
NOTHING = "_"
_Chosen = tuple[Lexeme | None, int]  # a head's lexeme and cells


class Tagged(NamedTuple):
    text: str
    lemma: str
    upos: str
    xpos: str
    feats: str


class Tagger:
    """Remembers the words it has met while the store stays the same. Not for several threads."""

    def __init__(self) -> None:
        self._words: dict[str, Word] = {}
        self._version: object = None

    def tag_text(self, view: View, text: str) -> list[list[Tagged]]:
        found = (s for paragraph in paragraphs(text) for s in split_paragraph(paragraph))
        return self.tag(view, [sentence.tokens for sentence in found])

    def tag(self, view: View, sentences: Sequence[Sequence[str]]) -> list[list[Tagged]]:
        pieces = [
            words[start : start + _LONGEST_SENTENCE]
            for words in self.analysed(view, sentences)
            for start in range(0, len(words), _LONGEST_SENTENCE)
        ]
        every_tag = iter(word_classes(pieces))
        tags = [list(islice(every_tag, len(words))) for words in pieces]
        for words, own_tags in zip(pieces, tags, strict=True):
            for at, tag in enumerate(own_tags):
                if tag == "NN" and not words[at].nouns.source:
                    words[at] = _as_noun(view, words[at])
        every_slot = list(map(slots, pieces, tags))
        cases = iter(decide_cases(every_slot))
        tokens: list[Tagged] = []
        for words, own_tags, own_slots in zip(pieces, tags, every_slot, strict=True):
            chosen: list[_Chosen] = [(None, 0)] * len(words)
            for (phrase, options, _, _), case in zip(own_slots, cases, strict=False):
                chosen[phrase.head] = options.lexemes[case], options.cells[case]
            tokens += map(_remembered, words, own_tags, chosen)
        rest = iter(tokens)
        return [list(islice(rest, len(sentence))) for sentence in sentences]

    def analysed(self, view: View, sentences: Sequence[Sequence[str]]) -> list[list[Word]]:
        if view.version != self._version or len(self._words) > _CACHED_WORDS:
            self._words, self._version = {}, view.version
        words = self._words
        for text in chain.from_iterable(sentences):
            if text not in words:
                words[text] = analyse(view, text)
        return [[words[text] for text in sentence] for sentence in sentences]


def _as_noun(view: View, word: Word) -> Word:
    """Guess at a word that only its context shows to be a noun."""
    if NOUN not in word.memory:
        word.memory[NOUN] = replace(word, nouns=noun_readings(view, word.text), memory={})
    noun: Word = word.memory[NOUN]
    return noun


def _remembered(word: Word, tag: str, chosen: _Chosen) -> Tagged:
    key = tag, id(chosen[0]), chosen[1]  # the word's options keep the lexeme alive
    tagged: Tagged | None = word.memory.get(key)
    if tagged is None:
        tagged = word.memory[key] = _annotated(word, tag, *chosen)
    return tagged


def _annotated(word: Word, tag: str, lexeme: Lexeme | None, cells: int) -> Tagged:
    if tag == "TRUNC" and word.nouns.source == "listed":
        return Tagged(word.text, word.nouns.readings[0].lexeme.lemma, NOUN, NOTHING, NOTHING)
    if tag not in NOUN_TAGS:
        return Tagged(word.text, word.text, NOTHING, NOTHING, NOTHING)
    gender, cell = divmod((cells & -cells).bit_length() - 1, len(CELLS))
    if word.nouns.names and (tag == "NE" or word.nouns.source == "ending"):
        lemma = min(word.nouns.names, key=lambda name: name.lemma != word.text).lemma
    elif lexeme:
        lemma = lexeme.lemma
    else:
        lemma = capitalised(word.text) if tag == "NN" and word.text.islower() else word.text
    # A name's gender is stated only where its article shows it.
    stated = tag == "NN" or cells >> len(CELLS) * (gender + 1) == 0
    if lexeme and not lexeme.gender:
        stated = False
    feats = features(GENDERS[gender] if stated else None, CELLS[cell])
    return Tagged(word.text, lemma, NAME if tag == "NE" else NOUN, tag, feats)
