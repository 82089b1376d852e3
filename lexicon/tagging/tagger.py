"""From sentences to annotated tokens."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from ...grammar.cells import CELLS, GENDERS
from ...grammar.fullforms import features
from ...grammar.lexeme import NAME, NOUN
from ...grammar.paragraphs import paragraphs
from ...grammar.sentences import sentences as split_sentences
from ...grammar.spelling import capitalised
from ...store import View
from ..noun_readings import noun_readings
from .cases import Choice, decide_cases, slots
from .phrases import NOUN_TAGS
from .word_classes import word_classes
from .words import Word, analyse

_CACHED_WORDS = 100_000  # about 150 MB at most
_LONGEST_SENTENCE = 250  # a longer one is tagged in pieces, which keeps the cost linear
NOTHING = "_"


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
        found = (s for paragraph in paragraphs(text) for s in split_sentences(paragraph))
        return self.tag(view, [[token.text for token in sentence] for sentence in found])

    def tag(self, view: View, sentences: Sequence[Sequence[str]]) -> list[list[Tagged]]:
        pieces = [
            words[start : start + _LONGEST_SENTENCE]
            for words in self.analysed(view, sentences)
            for start in range(0, len(words), _LONGEST_SENTENCE)
        ]
        every_tag = iter(word_classes(pieces))
        tags = [list(islice(every_tag, len(words))) for words in pieces]
        for words, own_tags in zip(pieces, tags, strict=True):
            for at, word in enumerate(words):
                if own_tags[at] == "NN" and not word.nouns.source and word.text.islower():
                    words[at] = replace(word, nouns=noun_readings(view, word.text))
        every_slot = list(map(slots, pieces, tags))
        cases = iter(decide_cases(every_slot))
        tokens: list[Tagged] = []
        for words, own_tags, own_slots in zip(pieces, tags, every_slot, strict=True):
            chosen = {slot.phrase.head: slot.choices[next(cases)] for slot in own_slots}
            tokens += map(_annotated, words, own_tags, map(chosen.get, range(len(words))))
        rest = iter(tokens)
        return [list(islice(rest, len(sentence))) for sentence in sentences]

    def analysed(self, view: View, sentences: Sequence[Sequence[str]]) -> list[list[Word]]:
        if view.version != self._version or len(self._words) > _CACHED_WORDS:
            self._words, self._version = {}, view.version
        words = self._words
        for text in {text for sentence in sentences for text in sentence} - words.keys():
            words[text] = analyse(view, text)
        return [[words[text] for text in sentence] for sentence in sentences]


def _annotated(word: Word, tag: str, choice: Choice | None) -> Tagged:
    if tag == "TRUNC" and word.nouns.source == "listed":
        return Tagged(word.text, word.nouns.readings[0].lexeme.lemma, NOUN, NOTHING, NOTHING)
    if choice is None or tag not in NOUN_TAGS:
        return Tagged(word.text, word.text, NOTHING, NOTHING, NOTHING)
    gender, cell = divmod((choice.cells & -choice.cells).bit_length() - 1, len(CELLS))
    if word.nouns.names and (tag == "NE" or word.nouns.source == "ending"):
        lemma = min(word.nouns.names, key=lambda name: name.lemma != word.text).lemma
    elif choice.lexeme:
        lemma = choice.lexeme.lemma
    else:
        lemma = capitalised(word.text) if tag == "NN" and word.text.islower() else word.text
    # A name's gender is stated only where its article shows it.
    stated = tag == "NN" or choice.cells >> len(CELLS) * (gender + 1) == 0
    if choice.lexeme and not choice.lexeme.gender:
        stated = False
    feats = features(GENDERS[gender] if stated else None, CELLS[cell])
    return Tagged(word.text, lemma, NAME if tag == "NE" else NOUN, tag, feats)
