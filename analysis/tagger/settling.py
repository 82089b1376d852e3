"""The last pass: what its phrase and its clause settle for each token of a sentence."""

from collections.abc import Sequence
from functools import partial
from operator import attrgetter
from typing import Any

from ...grammar.inflection.cell_sets import CellSet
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
from .tokens import Settled, Tagged, annotated
from .words import Word

_SUBJECTS = {
    "ich": "Number=Sing|Person=1",
    "du": "Number=Sing|Person=2",
    "wir": "Number=Plur|Person=1",
    "ihr": "Number=Plur|Person=2",
}
_IS_SUSPENDED, _MEMORY = attrgetter("suspended"), attrgetter("memory")
# What a word remembers a finished token under: its tag alone, or its tag, the id of its noun, and
# the other fields of `Settled`. One is made for most tokens, so it is a plain tuple of plain
# values, which the garbage collector leaves alone.
_TokenKey = str | tuple[str, int, int, str, str]
_UNSETTLED = Settled()
_Decided = Sequence[tuple[PhraseToDecide, int]]


def settled_tokens(
    view: View, words: Sequence[Word], tags: Sequence[str], decided: _Decided
) -> list[Tagged]:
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
        cells = options.cells[case]
        for at in phrase.modifiers:
            keys[at] = tags[at], 0, cells, "", ""
        if tags[phrase.start] == "APPRART":
            keys[phrase.start] = "APPRART", 0, cells, "", ""
        for at in phrase.first_parts:  # they have the features of the whole word
            readings = words[at].nouns.readings
            lexeme = nouns[at] = readings[0].lexeme if readings else None
            keys[at] = tags[at], id(lexeme), cells, "", ""
        lexeme = nouns[head] = lexemes[options.winners[case]]
        keys[head] = tags[head], id(lexeme), cells, "", ""  # the word keeps the id in use
        if not case and lower in _SUBJECTS and clause.finite:
            at = clause.finite_at
            keys[at] = tags[at], 0, 0, _SUBJECTS[lower], ""
    tokens: list[Any] = list(map(dict.get, map(_MEMORY, words), keys))
    for at, token in enumerate(tokens):
        if token is None:
            word, key = words[at], keys[at]
            if word.senses.verbs and tags[at][0] == "V":  # the clause decides, each time anew
                subject = "" if isinstance(key, str) else key[3]
                choice = Settled(subject=subject, lemma=_verb(words, tags, at, decided))
                key = tags[at], 1, 0, subject, choice.lemma
            elif isinstance(key, str):
                choice = _UNSETTLED
            else:
                choice = Settled(nouns.get(at), CellSet(key[2]), key[3])
            token = word.memory.get(key) or annotated(view, word, tags[at], choice)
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


def _complete(view: View, tokens: list[Tagged]) -> None:
    """Give the suspended parts among the tokens their completed lemmas."""
    texts = [token.text for token in tokens]
    for places in coordinations(texts):
        lemmas = completed_lemmas(view, [texts[at] for at in places], partial(_lemma, view))
        for at, lemma in zip(places, lemmas, strict=True):
            tokens[at] = tokens[at]._replace(completed=lemma)


def _lemma(view: View, word: str) -> str:
    """Return a completed word's lemma. With a capital it is a noun: Textenden is no participle."""
    lemma = lemma_of(view, word)
    if word[0].isupper() and lemma[0].islower():
        return next((noun.lexeme.lemma for noun in analyse(view, word, expect=Expect.NOUN)), word)
    return lemma
