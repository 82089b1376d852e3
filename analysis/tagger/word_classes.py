"""The first pass: each token's part of speech, in the STTS tag set."""

from collections.abc import Sequence
from functools import cache
from itertools import chain

import numpy as np

from . import chain as chains
from .capitals import Case
from .choices import KNOWN
from .kinds import NO_VERB, ClauseRole
from .templates import Keys, Templates, number, packed
from .word_order import shown_tags
from .words import EDGE, Word

MODEL = "word_classes"
_REACH = 2
_ROLE = {role.name: np.uint64(role) for role in ClauseRole}  # arrays compare slowly with an enum
_REFLEXIVES = {"ich": ("mich", "mir"), "du": ("dich", "dir"), "wir": ("uns",), "ihr": ("euch",)}
_OBJECTS = tuple(chain(*_REFLEXIVES.values()))
_RULE = 3.0  # log odds
# A tag this far ahead on the word's own features needs no neighbours' features. They would change
# one token in 9,000, and nearly half of all tokens are spared them.
_SETTLED = 4.5
_CLOSED_TAGS = ("ART", "AP", "KO", "PD", "PI", "PP", "PR", "PW", "VA", "VM")
_UNLIKELY = -3.0  # log odds of a closed tag for an open word, and of an infinitive for a noun
_ALLOWED = 2.5  # log odds; more would overrule the context where the lexicon has a gap

# Each template names what it combines: the word (w), its kind (k), its likeliest tag (t) or its
# letter case (c) at a distance, or what the clause holds.
_TEMPLATES = Templates(
    "w-2 w-1 w0 w1 w2 k-2 k-1 k0 k1 k2 t-2 t-1 t0 t1 t2 c-1 c0 c1 v0 "
    "opener before earlier after closing last joined subject next",
    "w-1, w1, t-2 t-1, t1 t2, k-1, k1, t-1 k0, k0 t1, t-1 k0 t1, k0 t1 t2, t-2 t-1 k0, t-1 w0, "
    "w0 t1, w-1 k0, k0 w1, w-1 w0, w0 w1, "
    "opener before last v0, before last k0, earlier before last v0, v0 after last, "
    "before joined last v0, t-1 k0 after closing, t-1 v0 last, c-1 c0 c1, c0 t1, "
    "subject t0, before last v0, opener before last k0, c0 next",
)


def context(
    sentences: Sequence[Sequence[Word]], states: list[str], wanted: chains.Indexes | None = None
) -> tuple[Keys, chains.Floats]:
    """Return what each token's neighbours and clause say: template x token, and token x state.

    The scores are rules of grammar that the treebanks are too small to teach. The keys are
    those of the `wanted` tokens, or of all.
    """
    edge = EDGE * _REACH
    rows = edge + edge.join([b"".join([word.numbers for word in words]) for words in sentences])
    text, kind, tag, verb, role, case = (
        np.frombuffer(rows + edge, np.uint64).reshape(-1, 6).T.copy()
    )
    at = np.flatnonzero(role != _ROLE["EDGE"])
    kept = slice(None) if wanted is None else wanted
    window = at[kept] + np.arange(-_REACH, _REACH + 1)[:, None]
    border = role >= _ROLE["BORDER"]
    start, end = _previous(border)[at], _next(border)[at]
    is_verb = verb != NO_VERB
    # A participle before a noun is an adjective, and sein a possessive.
    is_verb[:-1] &= (role[:-1] != _ROLE["ATTRIBUTE"]) | (role[1:] != _ROLE["CAPITAL"])
    helper = is_verb & (role == _ROLE["FINITE"])
    verbs = np.where(is_verb, verb, NO_VERB)
    previous, finite = _previous(is_verb | border)[at], _previous(helper | border)[at]
    first = np.where(finite > start, finite, previous)
    opening = np.minimum(start + 1 + (role[start + 1] == _ROLE["PREPOSITION"]), len(role) - 1)
    opens = np.where(role[opening] == _ROLE["OPENER"], tag[opening], 0)
    conjunction = _previous(role == _ROLE["CONJUNCTION"])[at]
    reflexive = _same_person(text, border)[at]
    clause = [
        opens + (role[start] == _ROLE["EDGE"]),
        verbs[first],
        verbs[_previous(helper | (role == _ROLE["EDGE"]))[start + 1]],
        verbs[_next(is_verb | border)[at]],
        verbs[end - 1],
        np.where(border[at + 1], 1, 2 * (role[at + 1] == _ROLE["CONJUNCTION"])),
        conjunction > previous,
        reflexive,
        is_verb[at + 1],
    ]
    atoms = [text[window], kind[window], tag[window], case[window[1:-1]], verb[at[kept]]]
    atoms += [own[kept] for own in clause]
    closes = is_verb[at] & border[at + 1] & (text[at - 1] != number("zu"))
    rules = {
        "VVPP": closes & (verbs[first] == number("haben")),
        "VVINF": closes & (verbs[first] == number("M")),
        "PRF": reflexive,
        "PPER": ~reflexive & _is_one_of(text[at], _OBJECTS),
    }
    scores = np.zeros((len(at), len(states)), np.float32)
    for state, applies in rules.items():
        scores[applies, states.index(state)] = _RULE
    # After haben or sein, a word that may be a noun is hardly a second verb: wir haben fragen.
    is_second = _is_one_of(verbs[first], ("haben", "sein")) & (
        case[at] == number(f"{Case.UNKNOWN} True")
    )
    if is_second.any():
        is_second &= (text[at - 1] != number("zu")) & ~is_verb[at + 1]
        is_second &= (verbs[previous] == verbs[first]) & (conjunction < first)
        scores[np.ix_(is_second, [states.index("VVINF"), states.index("VVFIN")])] -= _RULE
    offset = 0
    for words in sentences:
        for place, state, odds in shown_tags(words):
            scores[offset + place, states.index(state)] += odds
        offset += len(words)
    return _TEMPLATES.keys(np.vstack(atoms, dtype=np.uint64, casting="unsafe")), scores


def _same_person(text: Keys, border: chains.Flags) -> chains.Flags:
    """Tell where mich, dir or uns has its own subject in its clause, and so is reflexive."""
    found = np.zeros(len(text), bool)
    if not _is_one_of(text, _OBJECTS).any():
        return found
    clause = np.cumsum(border)
    for subject, objects in _REFLEXIVES.items():
        has_subject = np.zeros(clause[-1] + 1, bool)
        has_subject[clause[text == number(subject)]] = True
        found |= _is_one_of(text, objects) & has_subject[clause]
    return found


def _is_one_of(numbers: Keys, names: tuple[str, ...]) -> chains.Flags:
    found: chains.Flags = (numbers == np.frombuffer(packed(names), np.uint64)[:, None]).any(axis=0)
    return found


def _previous(marked: chains.Flags) -> chains.Indexes:
    """Return for each position the nearest marked one before it."""
    found = np.zeros(len(marked), np.intp)
    np.maximum.accumulate(np.arange(len(marked) - 1) * marked[:-1], out=found[1:])
    return found


def _next(marked: chains.Flags) -> chains.Indexes:
    return len(marked) - 1 - _previous(marked[::-1])[::-1]


def own_keys(words: Sequence[Word]) -> Keys:
    """Return feature x word, filled up with the key of no feature."""
    width = max(len(word.features) for word in words)
    packed = b"".join([word.features.ljust(width, b"\0") for word in words])
    return np.frombuffer(packed, np.uint64).reshape(len(words), -1).T


def lexicon_scores(words: Sequence[Word], states: list[str]) -> chains.Floats:
    """Favour the tags that the lexicon allows, also those that the treebanks hardly show."""
    columns, if_known = _columns(tuple(states))
    scores = np.zeros((len(words), len(states)), np.float32)
    allowed = [(n, columns[t]) for n, word in enumerate(words) for t in word.tags if t in columns]
    known = [word.senses.source == "listed" or word.nouns.source == "listed" for word in words]
    scores[known] = if_known
    nouns = [
        word.nouns.source in KNOWN and word.case in (Case.CAPITAL, Case.INITIAL) for word in words
    ]
    scores[nouns, columns["VVINF"]] = _UNLIKELY
    if allowed:
        scores[tuple(np.array(allowed).T)] = _ALLOWED
    odds = np.array([word.noun_odds for word in words], np.float32)
    scores[:, [columns["NN"], columns["NE"]]] += odds[:, None]
    return scores


@cache
def _columns(states: tuple[str, ...]) -> tuple[dict[str, int], chains.Floats]:
    """Return each state's column, and its score for a listed word of an open class."""
    scores = np.array([_UNLIKELY * state.startswith(_CLOSED_TAGS) for state in states], np.float32)
    return {state: column for column, state in enumerate(states)}, scores


def word_classes(sentences: Sequence[Sequence[Word]]) -> list[str]:
    """Return the tags of all sentences in a row."""
    model = chains.load(MODEL)
    words = list(chain.from_iterable(sentences))
    if not words:
        return []
    if new := list({id(word): word for word in words if not word.scores}.values()):
        _score(model, new)
    packed = np.frombuffer(b"".join([word.scores for word in words]), np.float32)
    own = packed.reshape(len(words), -1)
    doubtful = np.flatnonzero(own[:, -1] < _SETTLED)
    keys, scores = context(sentences, model.states, doubtful)
    scores += own[:, :-1]
    if len(doubtful):
        scores[doubtful] += model.scores(keys)
    best = model.decode(scores, bytes(len(words)), list(map(len, sentences)))
    return list(map(model.states.__getitem__, best))


def _score(model: chains.Chain, words: Sequence[Word]) -> None:
    """Give each word the scores of its own features, and the lead of the best of them."""
    scores = model.scores(own_keys(words)) + lexicon_scores(words, model.states)
    ranked = np.sort(scores, axis=1)
    packed = np.column_stack([scores, ranked[:, -1] - ranked[:, -2]]).tobytes()
    size = len(packed) // len(words)
    for word, start in zip(words, range(0, len(packed), size), strict=True):
        word.scores = packed[start : start + size]
