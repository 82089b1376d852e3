"""Contexts: the neighbours of a lower-case word, which tell verbs from adjectives.

A context's number is stored with the evidence, so the order must never change.
"""

from enum import IntEnum

from .roles import Role, RoleKind


class Left(IntEnum):
    OTHER = 0
    DETERMINER = 1  # without an ending: ein, kein
    DETERMINER_E = 2  # die, eine, and das, which takes the same adjectives
    DETERMINER_ER = 3
    DETERMINER_EN = 4  # den, dem, des: all take adjectives in -en
    PREPOSITION = 5
    ZU = 6
    AM = 7
    ICH = 8
    DU = 9
    ER = 10  # er, es, man
    WIR = 11
    SIE = 12
    IHR = 13
    AUXILIARY = 14
    MODAL = 15
    SEHR = 16
    COMMA = 17
    NOUN = 18


class Right(IntEnum):
    OTHER = 0
    CAPITAL = 1
    CLAUSE_END = 2
    AUXILIARY = 3  # or modal


CONTEXTS: tuple[tuple[Left, Right], ...] = tuple((left, right) for left in Left for right in Right)

_LEFT = {
    RoleKind.PREPOSITION: Left.PREPOSITION,
    RoleKind.AUXILIARY: Left.AUXILIARY,
    RoleKind.MODAL: Left.MODAL,
    RoleKind.COMMA: Left.COMMA,
    RoleKind.CAPITAL: Left.NOUN,
    RoleKind.CAPITAL_ADJECTIVE: Left.NOUN,
    RoleKind.TITLE: Left.NOUN,
}
_RIGHT = {
    **dict.fromkeys((RoleKind.CAPITAL, RoleKind.CAPITAL_ADJECTIVE, RoleKind.TITLE), Right.CAPITAL),
    **dict.fromkeys((RoleKind.STOP, RoleKind.COMMA, RoleKind.COLON), Right.CLAUSE_END),
    **dict.fromkeys((RoleKind.AUXILIARY, RoleKind.MODAL), Right.AUXILIARY),
}


def left_of(role: Role) -> Left:
    """Return the context that a token gives to the word after it."""
    if role.word:
        return Left[role.word.upper()]
    determiner = role.determiner
    if determiner is None:
        return _LEFT.get(role.kind, Left.OTHER)
    if determiner.endswith(("e", "das")):
        return Left.DETERMINER_E
    if determiner.endswith("er"):
        return Left.DETERMINER_ER
    return Left.DETERMINER_EN if determiner.endswith(("en", "em", "es")) else Left.DETERMINER


def right_of(role: Role) -> Right:
    """Return the context that a token gives to the word before it."""
    return _RIGHT.get(role.kind, Right.OTHER)
