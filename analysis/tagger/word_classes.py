"""The first pass: each token's part of speech, in the STTS tag set."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import chain, compress
from operator import attrgetter, not_

import numpy as np

from . import chain as chains
from .capitals import Case
from .choices import KNOWN
from .context import context
from .templates import Keys
from .words import Word

MODEL = "word_classes"
# A tag this far ahead on the word's own features needs no neighbours' features. They would change
# one token in 9,000, and nearly half of all tokens are spared them.
_SETTLED = 4.5
_CLOSED_TAGS = ("ART", "AP", "KO", "PD", "PI", "PP", "PR", "PW", "VA", "VM")
_CAPITALS = (Case.CAPITAL, Case.INITIAL)
_SCORES = attrgetter("scores")
_UNLIKELY = -3.0  # log odds of a closed tag for an open word, and of an infinitive for a noun
_ALLOWED = 2.5  # log odds; more would overrule the context where the lexicon has a gap


def own_keys(words: Sequence[Word]) -> Keys:
    """Return feature x word, filled up with the key of no feature."""
    width = max(len(word.features) for word in words)
    packed = b"".join([word.features.ljust(width, b"\0") for word in words])
    return np.frombuffer(packed, np.uint64).reshape(len(words), -1).T


def lexicon_scores(words: Sequence[Word], states: list[str]) -> chains.Floats:
    """Favour the tags that the lexicon allows, also those that the treebanks hardly show."""
    names = tuple(states)
    rows = [
        _lexicon_row(
            names,
            word.tags,
            word.senses.source == "listed" or word.nouns.source == "listed",
            word.nouns.source in KNOWN and word.case in _CAPITALS,
            word.noun_odds,
        )
        for word in words
    ]
    return np.frombuffer(b"".join(rows), np.float32).reshape(len(words), -1)


@lru_cache(maxsize=4096)
def _lexicon_row(
    states: tuple[str, ...], tags: tuple[str, ...], listed: bool, is_noun: bool, noun_odds: float
) -> bytes:
    scores = np.zeros(len(states), np.float32)
    if listed:
        scores[[state.startswith(_CLOSED_TAGS) for state in states]] = _UNLIKELY
    if is_noun:
        scores[states.index("VVINF")] = _UNLIKELY
    scores[[state in tags for state in states]] = _ALLOWED
    scores[[states.index("NN"), states.index("NE")]] += np.float32(noun_odds)
    return scores.tobytes()


def word_classes(sentences: Sequence[Sequence[Word]]) -> list[str]:
    """Return the tags of all sentences in a row."""
    model = chains.load(MODEL)
    words = list(chain.from_iterable(sentences))
    if not words:
        return []
    rows = list(map(_SCORES, words))
    if not all(rows):
        _score(model, [*dict.fromkeys(compress(words, map(not_, rows)))])
        rows = list(map(_SCORES, words))
    own = np.frombuffer(b"".join(rows), np.float32).reshape(len(words), -1)
    doubtful = (own[:, -1] < _SETTLED).nonzero()[0]
    keys, scores = context(sentences, model.states, doubtful)
    scores += own[:, :-1]
    if len(doubtful):
        scores[doubtful] += model.scores(keys)
    best = model.decode(scores, bytes(len(words)), list(map(len, sentences)))
    return list(map(model.states.__getitem__, best))


def _score(model: chains.Chain, words: Sequence[Word]) -> None:
    """Give each word the scores of its own features, and the lead of the best of them."""
    scores = model.scores(own_keys(words)) + lexicon_scores(words, model.states)
    ranked = scores.copy()
    ranked.sort()
    lead = ranked[:, -1:] - ranked[:, -2:-1]
    packed = np.concatenate([scores, lead], axis=1).tobytes()
    size = len(packed) // len(words)
    for word, start in zip(words, range(0, len(packed), size), strict=True):
        word.scores = packed[start : start + size]
