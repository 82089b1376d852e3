"""Runs the grammar's sentence and phrase automata over whole arrays of tokens."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...grammar.context import phrases
from ...grammar.context.contexts import Right, left_of, right_of
from ...grammar.context.cues import CUES, START
from ...grammar.text.sentences import Edge, SentenceState, place_after, starts_sentence
from . import vocabulary as v
from .quotable import quotable
from .tally import Integers, Sentences

FIRST_CONTEXT = len(CUES)  # a slot is a cue's number, or this plus a context's number

_PLACE_AFTER = np.array(
    [[place_after(place, edge) for edge in Edge] for place in SentenceState], np.int32
)
_STARTS = np.array([[starts_sentence(place, edge) for edge in Edge] for place in SentenceState])
_MAX_ROLES = 128  # the grammar has fewer than 100
_MAX_STATES = 2048  # a test walks the automaton to show that it has fewer


class Occurrences(NamedTuple):
    """The words that count, in the order of the text."""

    type: Integers
    slot: Integers
    before_capital: NDArray[np.bool_]
    spelling: Integers
    paragraph: Integers
    sentence: Integers  # -1 if it is not fit to be quoted


class Reading(NamedTuple):
    words: Integers  # the running words of each paragraph
    occurrences: Occurrences  # those that count as evidence
    sentences: Sentences


class Reader:
    """Finds the words of paragraphs, each with its cue or context.

    It caches tokens and transitions between batches, which never changes a result.
    """

    def __init__(self, abbreviations: frozenset[str]) -> None:
        self.vocabulary = v.Vocabulary(abbreviations)
        self._states = [phrases.OUTSIDE, phrases.SENTENCE_START]
        self._state_numbers = {state: number for number, state in enumerate(self._states)}
        # Transitions are worked out when first met: most never occur.
        self._transitions = np.full(_MAX_STATES * _MAX_ROLES, -1, np.int32)
        self._cues = np.zeros(_MAX_STATES, np.int32)
        self._cues[:2] = [state.cue_number for state in self._states]
        self._left = self._right = np.zeros(0, np.int32)

    def read(self, paragraphs: Sequence[str]) -> Reading:
        records = self.vocabulary.records(paragraphs)
        flags, edges = records["flags"].copy(), records["edge"].astype(np.int32)
        roles = records["role"].astype(np.int32)
        is_break = edges == Edge.BREAK
        breaks, paragraph = np.flatnonzero(is_break), np.cumsum(is_break, dtype=np.int32) - 1
        running = (flags & v.RUNNING).astype(np.int32)
        words = np.add.reduceat(running, breaks)
        states = _run(lambda state, at: _PLACE_AFTER.take(state * len(Edge) + edges[at]), edges)
        starts = _STARTS.take(np.roll(states, 1) * len(Edge) + edges) | is_break

        is_cased = _is_cased(flags, breaks, words).take(paragraph)
        at = np.flatnonzero((flags & v.TYPED != 0) & is_cased & ~_is_shouted(flags))
        capitalised = flags.take(at) & v.CAPITALISED != 0
        slots = np.where(
            capitalised, self._cue_numbers(roles, starts).take(at), self._context_slots(roles, at)
        )
        capital_follows = flags.take(at + 1) & (v.CAPITALISED | v.FUNCTION_WORD) == v.CAPITALISED
        ends = np.cumsum(records["width"], dtype=np.int32)
        ends -= ends.take(breaks).take(paragraph) + 1
        sentences, fit = quotable(np.flatnonzero(starts), edges, states, running, ends, paragraph)
        sentence = np.cumsum(starts, dtype=np.int32).take(at) - 1
        occurrences = Occurrences(
            records["type"][at],
            slots.astype(np.int16),
            capitalised & capital_follows,
            records["spelling"][at],
            paragraph.take(at),
            np.where(fit.take(sentence), sentence, -1),
        )
        return Reading(words[:-1], occurrences, sentences)

    def _cue_numbers(self, roles: Integers, starts: NDArray[np.bool_]) -> Integers:
        """Return for each token the number of the cue that the tokens before it give."""

        def advance(states: Integers, at: Integers | slice) -> Integers:
            return self._advance(np.where(starts[at], 1, states), roles[at])

        return np.where(starts, START, self._cues.take(np.roll(_run(advance, roles), 1)))

    def _advance(self, states: Integers, roles: Integers) -> Integers:
        """Return the phrase automaton's next state for each pair of state and role."""
        keys = states * _MAX_ROLES + roles
        following = self._transitions.take(keys)
        if following.min() >= 0:
            return following
        for key in set(keys[following < 0].tolist()):
            before, role = divmod(key, _MAX_ROLES)
            state = phrases.advance(self._states[before], self.vocabulary.roles[role])
            if state not in self._state_numbers:
                self._cues[len(self._states)] = state.cue_number
                self._state_numbers[state] = len(self._states)
                self._states.append(state)
            self._transitions[key] = self._state_numbers[state]
        return self._transitions.take(keys)

    def _context_slots(self, roles: Integers, at: Integers) -> Integers:
        """Return the slot of the context, the two neighbours, of each token in `at`."""
        known = self.vocabulary.roles
        if len(self._left) < len(known):
            self._left = np.array([left_of(role) * len(Right) for role in known], np.int32)
            self._right = np.array([right_of(role) for role in known], np.int32)
        left, right = self._left.take(roles.take(at - 1)), self._right.take(roles.take(at + 1))
        return left + right + FIRST_CONTEXT


def _run(step: Callable[[Integers, Integers | slice], Integers], symbols: Integers) -> Integers:
    """Return an automaton's state after each symbol, starting in state 0 `REACH` symbols earlier.

    Each round looks one symbol further back, and only where the round before changed something.
    """
    states = step(np.zeros(len(symbols), np.int32), slice(None))
    changed = np.flatnonzero(states)
    for _ in range(phrases.REACH - 1):
        changed = changed[changed < len(symbols) - 1]
        if not len(changed):
            break
        at = changed + 1
        following = step(states.take(changed), at)
        changed = at[following != states.take(at)]
        states[at] = following
    return states


def _is_cased(flags: Integers, breaks: Integers, words: Integers) -> NDArray[np.bool_]:
    """Tell for each paragraph whether it mixes capitals and small letters, as German does."""
    seen = np.bitwise_or.reduceat(flags, breaks)
    one_word = words == 1
    cased: NDArray[np.bool_] = (seen & v.HAS_LOWER != 0) & ((seen & v.HAS_UPPER != 0) | one_word)
    return cased


def _is_shouted(flags: Integers) -> NDArray[np.bool_]:
    """Mark the words in capitals that are no acronyms: three in a row, or DIE LINKE."""
    capitals = flags & v.ALL_CAPITALS != 0
    core = capitals & (flags & v.FUNCTION_WORD != 0)
    core[1:-1] |= capitals[:-2] & capitals[1:-1] & capitals[2:]
    near = core.copy()
    near[1:] |= core[:-1]
    near[:-1] |= core[1:]
    shouted: NDArray[np.bool_] = near & capitals
    return shouted
