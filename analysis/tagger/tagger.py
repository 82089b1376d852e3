"""From sentences to annotated tokens."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

from ...grammar.inflection.cell_sets import NO_CELLS, CellSet
from ...grammar.lexeme import NOUN
from ...grammar.text.offsets import Located, located_paragraphs
from ...grammar.text.running_text import Sentence, Splitter
from ...store import View
from ..noun_readings import noun_readings
from .abbreviations import Abbreviations
from .cases import PhraseToDecide, decide_cases, phrases_to_decide
from .senses import senses_of
from .tokens import TWO_VERBS, Settled, Tagged, annotated
from .word_classes import word_classes
from .words import Word, analyse

_CACHED_WORDS = 100_000  # about 150 MB at most
_LONGEST_SENTENCE = 250  # a longer one is tagged in pieces, which keeps the cost linear
_OPENING = frozenset({'"', "„", "»", "“", "``", "(", "-", "–"})
_SUBJECTS = {
    "ich": "Number=Sing|Person=1",
    "du": "Number=Sing|Person=2",
    "wir": "Number=Plur|Person=1",
    "ihr": "Number=Plur|Person=2",
}
# What a word remembers a finished token under: its tag alone, or its tag, cells, partner (as in
# `Settled`) and the id of its noun. One is made for most tokens, so it is a plain tuple.
_TokenKey = str | tuple[str, CellSet, str, int]


class Tagger:
    """Tags and lemmatises sentences.

    It remembers the words it has met while the store stays the same. Not for several threads.
    """

    def __init__(self, abbreviations: frozenset[str] = frozenset()) -> None:
        self._abbreviations = abbreviations
        self._splitter = Splitter()
        self._words: dict[str, Word] = {}
        self._first_words: dict[str, Word] = {}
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
        every_phrase = list(map(phrases_to_decide, pieces, tags))
        cases = iter(decide_cases(every_phrase))
        tokens: list[Tagged] = []
        for words, own_tags, phrases in zip(pieces, tags, every_phrase, strict=True):
            tokens += _tokens(words, own_tags, phrases, cases)
        rest = iter(tokens)
        return [list(islice(rest, len(sentence))) for sentence in sentences]

    def analysed(self, view: View, sentences: Sequence[Sequence[str]]) -> list[list[Word]]:
        self._refresh(view)
        return [self._sentence(view, sentence) for sentence in sentences]

    def _refresh(self, view: View) -> None:
        if view.version != self._version or len(self._words) > _CACHED_WORDS:
            self._words, self._first_words, self._version = {}, {}, view.version
            self._splitter = Splitter()

    def _sentence(self, view: View, texts: Sequence[str]) -> list[Word]:
        first = int(len(texts) > 1 and texts[0] in _OPENING)
        known = self._words
        words: list[Any] = list(map(known.get, texts))
        if texts and texts[first][:1].isupper():
            text = texts[first]
            if text not in self._first_words:
                self._first_words[text] = analyse(view, text, initial=True)
            words[first] = self._first_words[text]
        for at in [at for at, word in enumerate(words) if word is None]:
            text = texts[at]
            words[at] = known[text] = known.get(text) or analyse(view, text)
        return words


def _as_noun(view: View, word: Word) -> Word:
    """Return the word with guessed noun readings, for one that only its context shows as a noun."""
    if NOUN not in word.memory:
        senses = senses_of(view, word.text.lower())
        nouns = noun_readings(view, word.text, senses=senses.tags)
        word.memory[NOUN] = replace(word, nouns=nouns, memory={})
    noun: Word = word.memory[NOUN]
    return noun


def _auxiliary(words: Sequence[Word], at: int) -> str:
    """Return haben or sein, whichever stands nearest."""
    found = [
        (abs(place - at), sense.lemma)
        for place, word in enumerate(words)
        if (sense := word.senses.tags.get("VAFIN")) and sense.lemma != "werden"
    ]
    return min(found)[1] if found else "sein"


def _tokens(
    words: Sequence[Word],
    tags: Sequence[str],
    phrases: Sequence[PhraseToDecide],
    cases: Iterator[int],
) -> list[Tagged]:
    """Return a sentence's tokens, taking one of `cases` for each of its phrases."""
    keys: list[_TokenKey] = list(tags)
    nouns = {}
    for (phrase, options, _, _), case in zip(phrases, cases, strict=False):
        head, cells = phrase.head, options.cells[case]
        for at in phrase.modifiers:
            keys[at] = tags[at], cells, "", 0
        if tags[phrase.start] == "APPRART":
            keys[phrase.start] = "APPRART", cells, "", 0
        lexeme = nouns[head] = options.lexemes[case]
        keys[head] = tags[head], cells, "", id(lexeme)  # `options` keeps the id in use
        if not case and words[head].lower in _SUBJECTS and phrase.clause.finite:
            at = phrase.clause.finite_at
            keys[at] = tags[at], NO_CELLS, _SUBJECTS[words[head].lower], 0
    if "VVPP" in tags:
        for at, word in enumerate(words):
            if word.lower in TWO_VERBS and tags[at] == "VVPP":
                keys[at] = "VVPP", NO_CELLS, _auxiliary(words, at), 0
    tokens: list[Tagged] = []
    for word, key in zip(words, keys, strict=True):
        if (token := word.memory.get(key)) is None:
            at = len(tokens)
            if isinstance(key, str):
                choice = Settled()
            else:
                _, cells, partner, _ = key
                choice = Settled(nouns.get(at), cells, partner)
            token = word.memory[key] = annotated(word, tags[at], choice)
        tokens.append(token)
    return tokens
