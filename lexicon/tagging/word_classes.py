"""The first pass: each token's part of speech, in the STTS tag set."""

from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np

from ...grammar.roles import Part
from . import chain as chains
from .words import Word

MODEL = "word_classes"
_EDGE = "|"
_CLAUSE_ENDS = frozenset({",", ".", ";", ":", "!", "?", "-", "–", "(", ")"})
_SUBORDINATORS = frozenset(
    "dass weil wenn ob obwohl da nachdem bevor während damit falls als wie wo was wer sobald "  # noqa: SIM905
    "indem der die das dem den denen dessen deren welche welcher welches um ohne".split()
)


def context_features(words: Sequence[Word]) -> Iterator[tuple[str, ...]]:
    """Yield what each token's neighbours and clause say; every tuple has the same length."""
    lower = [_EDGE, _EDGE, *(word.lower for word in words), _EDGE, _EDGE]
    kinds = [_EDGE, _EDGE, *(word.kind for word in words), _EDGE, _EDGE]
    opener, verb, earlier = "main", "", ""
    for at, word in enumerate(words, 2):
        text, kind, before, after = word.lower, word.kind, kinds[at - 1], kinds[at + 1]
        last = lower[at + 1] in _CLAUSE_ENDS or after in (_EDGE, "und", "oder")
        yield (
            f"-w {lower[at - 1]}",
            f"+w {lower[at + 1]}",
            f"--k {kinds[at - 2]}",
            f"++k {kinds[at + 2]}",
            f"-k k {before} {kind}",
            f"k +k {kind} {after}",
            f"-k k +k {before} {kind} {after}",
            f"k +k ++k {kind} {after} {kinds[at + 2]}",
            f"-k w {before} {text}",
            f"w +k {text} {after}",
            f"clause {opener} {verb} {last} {kind}",
            f"sentence {earlier} {verb} {last} {kind}",
            f"first {at == 2} {word.text[:1].isupper()} {word.nouns.source}",
        )
        if text in _CLAUSE_ENDS:
            following = lower[at + 2] if after == Part.PREPOSITION.name else lower[at + 1]
            opener = "sub" if following in _SUBORDINATORS else "other"
            earlier, verb = verb or earlier, ""
        elif at == 2 and text in _SUBORDINATORS and word.role.part is not Part.DETERMINER:
            opener = "sub"
        elif word.role.part in (Part.AUXILIARY, Part.MODAL) and not verb:
            verb = "modal" if word.role.part is Part.MODAL else text[:1]


def word_classes(sentences: Sequence[Sequence[Word]]) -> list[str]:
    """Return the tags of all sentences in a row."""
    model = chains.load(MODEL)
    words = list(chain.from_iterable(sentences))
    if not words:
        return []
    types = {word.text: word.features for word in words}
    own = model.scores(chain.from_iterable(types.values()), list(map(len, types.values())))
    numbers = {text: number for number, text in enumerate(types)}
    scores = own[[numbers[word.text] for word in words]]
    contexts = chain.from_iterable(chain.from_iterable(map(context_features, sentences)))
    for rows in model.rows(contexts).reshape(len(words), -1).T:
        scores += model.weights[rows]
    best = model.decode(scores, np.zeros(len(words), np.intp), list(map(len, sentences)))
    return [model.states[state] for state in best]
