"""The last pass: what its phrase and its clause settle for each token of a sentence."""

from collections.abc import Sequence
from functools import partial
from itertools import compress, count
from operator import attrgetter, not_
from typing import Any

from ...grammar.inflection.cell_sets import ALL_CELLS
from ...grammar.words.closed_classes import UPOS
from ...store import View
from ..analyser import analyse
from ..analyses import Expect
from ..compounds.suspended import completed_lemmas
from ..conventions import lemma_of
from .cases import PhraseToDecide
from .objects import ACCUSATIVE, DATIVE_OR_ACCUSATIVE, fitting_verb, objects_of, reflexive_case
from .phrases import Clause
from .separable import PARTICLE
from .suspended import coordinations
from .tokens import Columns, Settled, annotated
from .words import Word

_SUBJECTS = {
    "ich": "Number=Sing|Person=1",
    "du": "Number=Sing|Person=2",
    "wir": "Number=Plur|Person=1",
    "ihr": "Number=Plur|Person=2",
}
_IS_SUSPENDED, _MEMORY = attrgetter("suspended"), attrgetter("memory")
# What a word remembers a finished token under. That is its tag alone; or in a phrase one number
# of its noun's id, its cells and its tag; or for a verb its tag, its subject and maybe its lemma.
_TokenKey = str | int | tuple[str, ...]
_TAG_NUMBERS = {tag: number for number, tag in enumerate(UPOS)}
_CELLS_SHIFT = len(UPOS).bit_length()
_NOUN_SHIFT = _CELLS_SHIFT + ALL_CELLS.bit_length()
_UNSETTLED = Settled()
_Decided = Sequence[tuple[PhraseToDecide, int]]


def settled_tokens(
    view: View, words: Sequence[Word], tags: Sequence[str], decided: _Decided
) -> list[Columns]:
    """Return a sentence's tokens. `decided` are its phrases, each with its case."""
    keys: list[_TokenKey] = list(tags)
    nouns = {}
    for (phrase, lexemes, options, _, _, _), case in decided:
        head, clause = phrase.head, phrase.clause
        lower = words[head].lower
        if lower in DATIVE_OR_ACCUSATIVE and tags[head] == "PRF" and not phrase.preposition:
            is_attribute = bool(phrase.determiner)  # eine sich verschärfende Krise
            case = (
                ACCUSATIVE
                if is_attribute
                else reflexive_case(words, tags, head, clause, objects_of(clause, words, decided))
            )
        cells = options.cells[case] << _CELLS_SHIFT
        for at in phrase.modifiers:
            keys[at] = cells | _TAG_NUMBERS[tags[at]]
        if tags[phrase.start] == "APPRART":
            keys[phrase.start] = cells | _TAG_NUMBERS["APPRART"]
        for at in phrase.first_parts:  # they have the features of the whole word
            readings = words[at].nouns.readings
            lexeme = nouns[at] = readings[0].lexeme if readings else None
            keys[at] = id(lexeme) << _NOUN_SHIFT | cells | _TAG_NUMBERS[tags[at]]
        lexeme = nouns[head] = lexemes[options.winners[case]]  # the word keeps its id in use
        keys[head] = id(lexeme) << _NOUN_SHIFT | cells | _TAG_NUMBERS[tags[head]]
        if not case and lower in _SUBJECTS and clause.finite:
            keys[clause.finite_at] = tags[clause.finite_at], _SUBJECTS[lower]
    tokens: list[Any] = list(map(dict.get, map(_MEMORY, words), keys))
    for at in compress(count(), map(not_, tokens)):
        word, key, choice = words[at], keys[at], _UNSETTLED
        if isinstance(key, int):
            choice = Settled(nouns.get(at), ALL_CELLS & (key >> _CELLS_SHIFT))
        elif isinstance(key, tuple):
            choice = Settled(subject=key[1])
        if word.senses.verbs and tags[at][0] == "V":  # the clause decides, each time anew
            choice = Settled(subject=choice.subject, lemma=_verb(words, tags, at, decided))
            key = tags[at], choice.subject, choice.lemma
        token = word.memory.get(key) or tuple(annotated(view, word, tags[at], choice))
        tokens[at] = word.memory[key] = token
    if any(map(_IS_SUSPENDED, words)):
        _complete(view, tokens)
    return tokens


def _verb(words: Sequence[Word], tags: Sequence[str], at: int, decided: _Decided) -> str:
    """Return the lemma of a form that several verbs have, or nothing to take the commonest."""
    if tags[at] != "VVPP" and (tags[at] != "VVFIN" or PARTICLE in tags[at:]):
        return ""
    clauses = (item.phrase.clause for item, _ in decided)
    clause = next((own for own in clauses if own.last_verb_at >= at), None)
    if not clause or all(word is not words[at] for word, _ in clause.verbs):
        clause = Clause()  # the verb's own has no phrases
    return fitting_verb(words, at, tags[at], clause, objects_of(clause, words, decided))


def _complete(view: View, tokens: list[Columns]) -> None:
    """Give the suspended parts among the tokens their completed lemmas."""
    texts = [text for text, *_ in tokens]
    for places in coordinations(texts):
        lemmas = completed_lemmas(view, [texts[at] for at in places], partial(_lemma, view))
        for at, lemma in zip(places, lemmas, strict=True):
            tokens[at] = (*tokens[at][:-1], lemma)


def _lemma(view: View, word: str) -> str:
    """Return a completed word's lemma. With a capital it is a noun: Textenden is no participle."""
    lemma = lemma_of(view, word)
    if word[0].isupper() and lemma[0].islower():
        return next((noun.lexeme.lemma for noun in analyse(view, word, expect=Expect.NOUN)), word)
    return lemma
