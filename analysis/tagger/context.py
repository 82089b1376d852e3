"""What a token's neighbours and its clause say of its part of speech.

A call of numpy costs more than the work on a short text's tokens, so there are few of them.
"""

from collections.abc import Sequence
from itertools import chain, product
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from .capitals import Case
from .chain import Floats, Indexes
from .kinds import NO_VERB, ClauseRole
from .templates import Keys, Templates, packed
from .word_order import shown_tags
from .words import EDGE, Word

_REACH = 2
_SUBJECT_OF = {"mich": "ich", "mir": "ich", "dich": "du", "dir": "du", "uns": "wir", "euch": "ihr"}
_RULE = np.float32(3.0)  # log odds
_ZU, _HABEN, _SEIN, _MODAL, _MAYBE_NOUN = np.frombuffer(
    packed(("zu", "haben", "sein", "M", f"{Case.UNKNOWN} True")), np.int64
)
_LOWER, _NUMBERS = attrgetter("lower"), attrgetter("numbers")

# Each template names what it combines: the word (w), its kind (k), its likeliest tag (t) or its
# letter case (c) at a distance, or what the clause holds.
_NEIGHBOURS = "w-2 w-1 w0 w1 w2 k-2 k-1 k0 k1 k2 t-2 t-1 t0 t1 t2 c-1 c0 c1 v0"
_TEMPLATES = Templates(
    f"{_NEIGHBOURS} opener before earlier after closing last joined subject next",
    "w-1, w1, t-2 t-1, t1 t2, k-1, k1, t-1 k0, k0 t1, t-1 k0 t1, k0 t1 t2, t-2 t-1 k0, t-1 w0, "
    "w0 t1, w-1 k0, k0 w1, w-1 w0, w0 w1, "
    "opener before last v0, before last k0, earlier before last v0, v0 after last, "
    "before joined last v0, t-1 k0 after closing, t-1 v0 last, c-1 c0 c1, c0 t1, "
    "subject t0, before last v0, opener before last k0, c0 next",
)
_COLUMNS = "wktvrc"  # of `Word.numbers`, with v for the verb and r for the role in the clause
_WINDOW = np.array(
    [[int(name[1:]) * len(_COLUMNS) + _COLUMNS.index(name[0])] for name in _NEIGHBOURS.split()]
)


class _Marks(NamedTuple):
    """What a token is to its clause. Tokens look back to the nearest of the first five."""

    border: bool
    verb_or_border: bool
    finite_or_border: bool
    conjunction: bool
    finite_or_edge: bool
    verb: bool
    last: int  # 1 before a border, 2 before a conjunction
    closing_verb: bool
    opener: bool
    to_opener: int  # how far behind this token a clause's opener would stand
    edge: bool


def _marks(role: ClauseRole, following: ClauseRole, may_be_verb: bool) -> _Marks:
    border, edge = role >= ClauseRole.BORDER, role is ClauseRole.EDGE
    # A participle before a noun is an adjective, and sein a possessive.
    verb = may_be_verb and (role, following) != (ClauseRole.ATTRIBUTE, ClauseRole.CAPITAL)
    finite = verb and role is ClauseRole.FINITE
    closes = following >= ClauseRole.BORDER
    return _Marks(
        border=border,
        verb_or_border=verb or border,
        finite_or_border=finite or border,
        conjunction=role is ClauseRole.CONJUNCTION,
        finite_or_edge=finite or edge,
        verb=verb,
        last=1 if closes else 2 * (following is ClauseRole.CONJUNCTION),
        closing_verb=verb and closes,
        opener=role is ClauseRole.OPENER,
        to_opener=1 + (following is ClauseRole.PREPOSITION),
        edge=edge,
    )


# Mark x situation, which counts the arguments of `_marks` in their order.
_MARKS = np.array([_marks(*own) for own in product(ClauseRole, ClauseRole, (False, True))]).T.copy()
_A_ROLE = 2 * len(ClauseRole)


def context(
    sentences: Sequence[Sequence[Word]], states: list[str], wanted: Indexes | None = None
) -> tuple[Keys, Floats]:
    """Return what each token's neighbours and clause say: template x token, and token x state.

    The scores are rules of grammar that the treebanks are too small to teach. The keys are
    those of the `wanted` tokens, or of all.
    """
    gap = EDGE * _REACH
    rows = gap.join([b"", *[b"".join(map(_NUMBERS, words)) for words in sentences], EDGE])
    numbers = np.frombuffer(rows, np.int64)  # signed as places are, so that nothing is converted
    text, _, tag, verb, role, case = numbers.reshape(-1, len(_COLUMNS)).T
    verb = verb[:-1]  # the last edge only follows
    marks = _MARKS.take(role[:-1] * _A_ROLE + role[1:] * 2 + (verb != NO_VERB), axis=1)
    is_verb, last, closing_verb, opener, to_opener, edge = marks[5:]
    at = (edge == 0).nonzero()[0]
    before, after, places = at - 1, at + 1, np.arange(len(verb))
    behind = np.maximum.accumulate(marks[:5] * places, axis=1)
    start, previous, finite, conjunction, _ = behind.take(before, axis=1)
    from_end = np.maximum.accumulate(marks[:2, ::-1] * places, axis=1)
    end, following = places[-1] - from_end.take(places[-1] - after, axis=1)
    verbs = verb * is_verb
    first = np.where(finite > start, finite, previous)
    first_verb = verbs[first]

    scores = np.zeros((len(at), len(states)), np.float32)
    without_zu = text[before] != _ZU
    governing = first_verb * closing_verb[at] * without_zu
    scores[:, states.index("VVPP")][governing == _HABEN] = _RULE
    scores[:, states.index("VVINF")][governing == _MODAL] = _RULE
    reflexive = np.zeros(len(at), np.int64)
    lowers = list(map(_LOWER, chain.from_iterable(sentences)))
    if not _SUBJECT_OF.keys().isdisjoint(lowers):  # mich or uns is reflexive beside its subject
        for n in [n for n, lower in enumerate(lowers) if lower in _SUBJECT_OF]:
            clause = lowers[n + start[n] + 1 - at[n] : n + end[n] - at[n]]
            reflexive[n] = is_reflexive = _SUBJECT_OF[lowers[n]] in clause
            scores[n, states.index("PRF" if is_reflexive else "PPER")] = _RULE
    # After haben or sein, a word that may be a noun is hardly a second verb: wir haben fragen.
    if np.count_nonzero(maybe_noun := case == _MAYBE_NOUN):
        is_second = maybe_noun[at] & ((first_verb == _HABEN) | (first_verb == _SEIN))
        is_second &= without_zu & (is_verb[after] == 0)
        is_second &= (verbs[previous] == first_verb) & (conjunction < first)
        scores[np.ix_(is_second, [states.index("VVINF"), states.index("VVFIN")])] -= _RULE
    offset = 0
    for words in sentences:
        for place, state, odds in shown_tags(words):
            scores[offset + place, states.index(state)] += odds
        offset += len(words)

    opening = start + to_opener[start]
    in_clause = np.array(
        [
            tag[opening] * opener[opening] + edge[start],
            first_verb,
            verbs[behind[4][start]],
            verbs[following],
            verbs[end - 1],
            last[at],
            conjunction > previous,
            reflexive,
            is_verb[after],
        ]
    )
    if wanted is not None:
        at, in_clause = at[wanted], in_clause.take(wanted, axis=1)
    atoms = np.concatenate([numbers[at * len(_COLUMNS) + _WINDOW], in_clause])
    return _TEMPLATES.keys(atoms.view(np.uint64)), scores
