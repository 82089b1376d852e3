"""Reads noun phrases from left to right, as an automaton whose state gives the next word's cue."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from ..text.tokens import RawToken
from .cues import CUE_NUMBERS, NOTHING, Cue, Determiner, Situation
from .roles import Role, RoleKind, role_of

# How many tokens back a cue may begin. More finds few further articles and costs time.
REACH = 8


class Gap(Enum):
    """Why an open phrase cannot take its noun just now."""

    ADVERB = auto()  # mit einem sehr
    SUSPENDED = auto()  # der Ein-
    NEXT_ADJECTIVE = auto()  # eine alte und


@dataclass(frozen=True, slots=True)
class State:
    """What has been read of the current noun phrase."""

    cue: Cue = Cue(Situation.NOTHING)
    gap: Gap | None = None
    instead: Situation = Situation.NOTHING  # the cue of a word that falls into the gap
    after_comma: bool = False

    @property
    def cue_number(self) -> int:
        return CUE_NUMBERS[Cue(self.instead) if self.gap else self.cue]


OUTSIDE = State()
SENTENCE_START = State(Cue(Situation.START))

_SITUATIONS = {
    RoleKind.CAPITAL: Situation.CAPITAL,
    RoleKind.TITLE: Situation.TITLE,
    RoleKind.YEAR: Situation.YEAR,
    RoleKind.COLON: Situation.START,
}
_PLURALS = (Determiner.ALLE, Determiner.ALLER, Determiner.ALLEN, Determiner.NUMBER)


def advance(state: State, role: Role) -> State:
    """Return the state after one more token."""
    cue, kind = state.cue, role.kind
    match kind:
        case RoleKind.PREPOSITION:
            return _after_preposition(state, role)
        case RoleKind.DETERMINER:
            return _after_determiner(state, role)
        case RoleKind.ADJECTIVE | RoleKind.ADJECTIVE_OR_VERB | RoleKind.CAPITAL_ADJECTIVE:
            return _after_adjective(state, role)
        case RoleKind.ORDINAL if state == SENTENCE_START or (cue.determiner and not state.gap):
            return state
        case RoleKind.ADVERB | RoleKind.AMOUNT:
            instead = Situation.AMOUNT if kind is RoleKind.AMOUNT else Situation.NOTHING
            return State(cue if _is_open(cue) else OUTSIDE.cue, Gap.ADVERB, instead)
        case RoleKind.SUSPENDED if _is_open(cue) and state.gap in (None, Gap.SUSPENDED):
            return State(cue, Gap.SUSPENDED)
        case RoleKind.COMMA | RoleKind.CONJUNCTION:
            comma = kind is RoleKind.COMMA
            if state.gap is Gap.SUSPENDED:
                return State(cue)
            if cue.ending and not state.gap:
                return State(cue, Gap.NEXT_ADJECTIVE, Situation.LIST, comma)
            return State(Cue(Situation.LIST), after_comma=comma)
        case RoleKind.QUOTE:  # an open phrase goes on inside quotes: des „Spiegels“
            return state if (cue.determiner or cue.ending) and not state.gap else SENTENCE_START
        case RoleKind.MARK if state == SENTENCE_START:  # a dash or bullet before the first word
            return state
    return State(Cue(_SITUATIONS.get(kind, Situation.NOTHING)))


def cue_numbers(sentence: Sequence[RawToken]) -> list[int]:
    """Return for each token of a sentence the cue that it gets if it is a capitalised word."""
    roles = [role_of(token.text, token.kind) for token in sentence]
    numbers = [NOTHING] * len(roles)
    for at in range(len(roles)):
        state = SENTENCE_START if at <= REACH else OUTSIDE
        for role in roles[max(at - REACH, 0) : at]:
            state = advance(state, role)
        numbers[at] = state.cue_number
    return numbers


def _is_open(cue: Cue) -> bool:
    return bool(cue.preposition or cue.determiner or cue.ending)


def _after_preposition(state: State, role: Role) -> State:
    if role.determiner:
        return State(Cue(Situation.PHRASE, role.preposition, role.determiner))
    if role.opens_clause and state.after_comma:
        return OUTSIDE
    situation = Situation.PLACE if role.place else Situation.PHRASE
    return State(Cue(situation, role.preposition), after_comma=state.after_comma)


def _after_determiner(state: State, role: Role) -> State:
    cue, determiner = state.cue, role.determiner
    governed = not (cue.determiner or cue.ending or state.gap)
    if determiner in _PLURALS:
        governed = state.gap in (None, Gap.ADVERB) and cue.situation is not Situation.RELATIVE
        if cue.determiner and not state.gap:  # a second one declines like an adjective: die beiden
            determiner = Determiner.NUMBER
    preposition = cue.preposition if governed else None
    if role.opens_clause and state.after_comma:
        return State(Cue(Situation.RELATIVE, preposition, determiner))
    phrase = Cue(Situation.PHRASE, preposition, determiner)
    return State(phrase if phrase.cells else replace(phrase, preposition=None))


def _after_adjective(state: State, role: Role) -> State:
    cue = state.cue
    if _is_open(cue) and cue.ending in (None, role.ending):
        phrase = Cue(Situation.PHRASE, cue.preposition, cue.determiner, role.ending)
        doubtful = role.kind is RoleKind.ADJECTIVE_OR_VERB and state.gap is Gap.NEXT_ADJECTIVE
        if cue.situation in (Situation.RELATIVE, Situation.DETACHED):
            return State(cue)
        if phrase.cells and not (doubtful and state.after_comma):
            return State(phrase)
    if role.kind is RoleKind.ADJECTIVE_OR_VERB:
        return OUTSIDE
    if role.kind is RoleKind.CAPITAL_ADJECTIVE and state != SENTENCE_START:
        return State(Cue(Situation.CAPITAL))
    detached = _is_open(cue) or cue.situation in (Situation.CAPITAL, Situation.YEAR)
    if detached and role.ending in ("e", "en"):
        return State(Cue(Situation.DETACHED, ending=role.ending))
    return State(Cue(ending=role.ending))
