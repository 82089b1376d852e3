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
    "w-2 w-1 w0 w1 w2 k-2 k-1 k0 k1 k2 clause sentence look first last",
    "w-1, w1, k-2, k2, k-1 k0, k0 k1, k-1 k0 k1, k0 k1 k2, k-1 w0, w0 k1, "
    "clause last k0, sentence last k0, first look",
)
_LAST_BEFORE = np.array(
    [[number(text)] for text in (*_CLAUSE_ENDS, _EDGE, "und", "oder")], np.uint64
)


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
    window = np.array(places) + np.arange(-_REACH, _REACH + 1)[:, None]
    texts = text[window]
    first = texts[_REACH - 1] == number(_EDGE)
    last = (texts[_REACH + 1] == _LAST_BEFORE).any(axis=0)
    rest = [*np.array(clauses, np.uint64).T, look[window[_REACH]], first, last]
    return _TEMPLATES.keys(np.vstack([texts, kind[window], *rest]))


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
    if new := list({word.text: word for word in words if MODEL not in word.memory}.values()):
        for word, own in zip(new, model.scores(own_keys(new)), strict=True):
            word.memory[MODEL] = own.tobytes()
    scores = model.scores(context_keys(sentences))
    own_scores = b"".join([word.memory[MODEL] for word in words])
    scores += np.frombuffer(own_scores, np.float32).reshape(scores.shape)
    best = model.decode(scores, bytes(len(words)), list(map(len, sentences)))
    return [model.states[state] for state in best]
