"""The first pass: each token's part of speech, in the STTS tag set."""

from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np

from ...grammar.roles import Part
from . import chain as chains
from .templates import Keys, Templates, number
from .words import Word

MODEL = "word_classes"
_EDGE = "|"
_REACH = 2
_CLAUSE_ENDS = frozenset({",", ".", ";", ":", "!", "?", "-", "–", "(", ")"})
_SUBORDINATORS = frozenset(
    "dass weil wenn ob obwohl da nachdem bevor während damit falls als wie wo was wer sobald "  # noqa: SIM905
    "indem der die das dem den denen dessen deren welche welcher welches um ohne".split()
)


# Each template names what it combines: the word (w) or kind (k) at a distance, or the clause.
_TEMPLATES = Templates(
    "w-1, w1, k-2, k2, k-1 k0, k0 k1, k-1 k0 k1, k0 k1 k2, k-1 w0, w0 k1, "
    "clause last k0, sentence last k0, first look"
)
_LAST_BEFORE = np.array([number(text) for text in (*_CLAUSE_ENDS, _EDGE, "und", "oder")], np.uint64)


def context_keys(sentences: Sequence[Sequence[Word]]) -> Keys:
    """Return template x token: what each token's neighbours and clause say."""
    edge = [(number(_EDGE),) * 3] * _REACH
    padded: list[tuple[int, ...]] = list(edge)
    places: list[int] = []
    clauses: list[tuple[int, int]] = []
    for words in sentences:
        places += range(len(padded), len(padded) + len(words))
        padded += [word.numbers for word in words]
        padded += edge
        clauses += _clauses(words)
    text, kind, look = np.array(padded, np.uint64).T
    at = np.array(places)
    clause, sentence = np.array(clauses, np.uint64).T
    atoms = {"clause": clause, "sentence": sentence, "look": look[at]}
    for distance in range(-_REACH, _REACH + 1):
        atoms[f"w{distance}"], atoms[f"k{distance}"] = text[at + distance], kind[at + distance]
    atoms["first"] = (atoms["w-1"] == number(_EDGE)).astype(np.uint64)
    atoms["last"] = np.isin(atoms["w1"], _LAST_BEFORE).astype(np.uint64)
    return _TEMPLATES.keys(atoms)


def _clauses(words: Sequence[Word]) -> Iterator[tuple[int, int]]:
    """Yield for each token how its clause opened, and which helping verbs came before it."""
    opener, verb, earlier = "main", "", ""
    state = number("main "), number(" ")
    for at, word in enumerate(words):
        yield state
        text, part = word.lower, word.role.part
        if text in _CLAUSE_ENDS:
            following = [
                w.lower
                for w in words[at + 1 : at + 3]
                if w.role.part is not Part.PREPOSITION or w.lower in _SUBORDINATORS
            ]
            opener = "sub" if following and following[0] in _SUBORDINATORS else "other"
            earlier, verb = verb or earlier, ""
        elif not at and text in _SUBORDINATORS and part is not Part.DETERMINER:
            opener = "sub"
        elif not verb and (part is Part.AUXILIARY or part is Part.MODAL):
            verb = "modal" if part is Part.MODAL else text[:1]
        else:
            continue
        state = number(f"{opener} {verb}"), number(f"{earlier} {verb}")


def own_keys(words: Sequence[Word]) -> Keys:
    """Return feature x word, filled up with the key of no feature."""
    width = max(len(word.features) for word in words)
    return np.array([w.features + [0] * (width - len(w.features)) for w in words], np.uint64).T


def word_classes(sentences: Sequence[Sequence[Word]]) -> list[str]:
    """Return the tags of all sentences in a row."""
    model = chains.load(MODEL)
    words = list(chain.from_iterable(sentences))
    if not words:
        return []
    types = {word.text: word for word in words}
    places = {text: place for place, text in enumerate(types)}
    scores = model.scores(own_keys(list(types.values())))[[places[word.text] for word in words]]
    scores += model.scores(context_keys(sentences))
    best = model.decode(scores, np.zeros(len(words), np.intp), list(map(len, sentences)))
    return [model.states[state] for state in best]
