"""The first pass: each token's part of speech, in the STTS tag set."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from . import chain as chains
from .capitals import Case
from .choices import KNOWN
from .kinds import NO_VERB, ClauseRole
from .templates import Keys, Templates, number
from .word_order import shown_tags
from .words import EDGE, Word

MODEL = "word_classes"
_REACH = 2
_REFLEXIVES = {"ich": ("mich", "mir"), "du": ("dich", "dir"), "wir": ("uns",), "ihr": ("euch",)}
_OBJECTS = list(chain(*_REFLEXIVES.values()))
_RULE = 3.0  # log odds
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


def context(sentences: Sequence[Sequence[Word]], states: list[str]) -> tuple[Keys, chains.Floats]:
    """Return what each token's neighbours and clause say: template x token, and token x state.

    The scores are rules of grammar that the treebanks are too small to teach.
    """
    edge = EDGE * _REACH
    rows = edge + edge.join([b"".join([word.numbers for word in words]) for words in sentences])
    text, kind, tag, verb, role, case = (
        np.frombuffer(rows + edge, np.uint64).reshape(-1, 6).T.copy()
    )
    at = np.flatnonzero(role != ClauseRole.EDGE)
    window = at + np.arange(-_REACH, _REACH + 1)[:, None]
    border = role >= ClauseRole.BORDER
    start, end = _previous(border)[at], _next(border)[at]
    is_verb = verb != NO_VERB
    # A participle before a noun is an adjective, and sein a possessive.
    is_verb[:-1] &= (role[:-1] != ClauseRole.ATTRIBUTE) | (role[1:] != ClauseRole.CAPITAL)
    helper = is_verb & (role == ClauseRole.FINITE)
    verbs = np.where(is_verb, verb, NO_VERB)
    previous, finite = _previous(is_verb | border)[at], _previous(helper | border)[at]
    first = np.where(finite > start, finite, previous)
    opening = np.minimum(start + 1 + (role[start + 1] == ClauseRole.PREPOSITION), len(role) - 1)
    opens = np.where(role[opening] == ClauseRole.OPENER, tag[opening], 0)
    reflexive = _same_person(text, border)[at]
    clause = [
        opens + (role[start] == ClauseRole.EDGE),
        verbs[first],
        verbs[_previous(helper | (role == ClauseRole.EDGE))[start + 1]],
        verbs[_next(is_verb | border)[at]],
        verbs[end - 1],
        np.where(border[at + 1], 1, 2 * (role[at + 1] == ClauseRole.CONJUNCTION)),
        _previous(role == ClauseRole.CONJUNCTION)[at] > previous,
        reflexive,
        is_verb[at + 1],
    ]
    atoms = [text[window], kind[window], tag[window], case[window[1:-1]], verb[at], *clause]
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
    is_second &= (
        (text[at - 1] != number("zu")) & ~is_verb[at + 1] & (verbs[previous] == verbs[first])
    )
    is_second &= _previous(role == ClauseRole.CONJUNCTION)[at] < first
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
    clause = np.cumsum(border)
    for subject, objects in _REFLEXIVES.items():
        has_subject = np.zeros(clause[-1] + 1, bool)
        has_subject[clause[text == number(subject)]] = True
        found |= _is_one_of(text, objects) & has_subject[clause]
    return found


def _is_one_of(numbers: Keys, names: Sequence[str]) -> chains.Flags:
    found: chains.Flags = numbers == number(names[0])
    for name in names[1:]:
        found |= numbers == number(name)
    return found


def _previous(marked: chains.Flags) -> chains.Indexes:
    """Return for each position the nearest marked one before it."""
    own = np.maximum.accumulate(np.where(marked, np.arange(len(marked)), 0))
    return np.concatenate([[0], own[:-1]])


def _next(marked: chains.Flags) -> chains.Indexes:
    return len(marked) - 1 - _previous(marked[::-1])[::-1]


def own_keys(words: Sequence[Word]) -> Keys:
    """Return feature x word, filled up with the key of no feature."""
    width = max(len(word.features) for word in words)
    return np.array([w.features + [0] * (width - len(w.features)) for w in words], np.uint64).T


def lexicon_scores(words: Sequence[Word], states: list[str]) -> chains.Floats:
    """Favour the tags that the lexicon allows, also those that the treebanks hardly show."""
    columns = {state: column for column, state in enumerate(states)}
    scores = np.zeros((len(words), len(states)), np.float32)
    allowed = [(n, columns[t]) for n, word in enumerate(words) for t in word.tags if t in columns]
    known = [word.senses.source == "listed" or word.nouns.source == "listed" for word in words]
    scores[np.ix_(known, [state.startswith(_CLOSED_TAGS) for state in states])] = _UNLIKELY
    nouns = [
        word.nouns.source in KNOWN and word.case in (Case.CAPITAL, Case.INITIAL) for word in words
    ]
    scores[np.ix_(nouns, [state == "VVINF" for state in states])] = _UNLIKELY
    if allowed:
        scores[tuple(np.array(allowed).T)] = _ALLOWED
    odds = np.array([word.noun_odds for word in words], np.float32)
    scores[:, [columns["NN"], columns["NE"]]] += odds[:, None]
    return scores


def word_classes(sentences: Sequence[Sequence[Word]]) -> list[str]:
    """Return the tags of all sentences in a row."""
    model = chains.load(MODEL)
    words = list(chain.from_iterable(sentences))
    if not words:
        return []
    if new := list({id(word): word for word in words if MODEL not in word.memory}.values()):
        own_scores = model.scores(own_keys(new)) + lexicon_scores(new, model.states)
        for word, own in zip(new, own_scores, strict=True):
            word.memory[MODEL] = own.tobytes()
    keys, scores = context(sentences, model.states)
    scores += model.scores(keys)
    packed = b"".join([word.memory[MODEL] for word in words])
    scores += np.frombuffer(packed, np.float32).reshape(scores.shape)
    best = model.decode(scores, bytes(len(words)), list(map(len, sentences)))
    return [model.states[state] for state in best]
