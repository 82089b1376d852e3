"""Whether a sentence's capitals can be trusted, and what a word's case then says."""

from collections.abc import Sequence
from enum import StrEnum
from typing import TYPE_CHECKING

from ...grammar.lexeme import is_nominal
from ...learner.evidence import Evidence
from ..analyses import Analysis, is_established

if TYPE_CHECKING:
    from .words import Word

_CLEAR = 0.97  # the share from which one letter case is taken for granted
_ENOUGH_USES = 3  # in the text, to tell the case of a word that no entry explains
_SHORTEST_TITLE = 3  # words


class Case(StrEnum):
    """A word's letter case, as far as it tells nouns from other words."""

    SMALL = "x"
    CAPITAL = "X"
    INITIAL = "S"  # a capital that may be owed to the sentence's start
    UNKNOWN = "U"


def has_one_case(texts: Sequence[str]) -> bool:
    """Tell whether a sentence is all in lower case, or all in capitals."""
    joined = "".join(texts)
    return joined.islower() or joined.replace("ß", "").isupper()


def has_careless_capitals(inner: Sequence["Word"]) -> bool:
    """Tell from the words after the first whether nouns lack capitals, or every word has one."""
    miscased = [word for word in inner if word.miscased]
    if not miscased:
        return False
    capitals = sum(word.case is Case.CAPITAL for word in inner)
    if sum(word.case is Case.SMALL for word in miscased) > capitals:
        return True
    small = any(word.text.islower() for word in inner)
    return not small and capitals >= _SHORTEST_TITLE - 1


def nominal_share(analyses: Sequence[Analysis]) -> float:
    """Return the chance that a word is a noun or a name."""
    return sum(analysis.score for analysis in analyses if is_nominal(analysis.lexeme))


def proper_case(analyses: Sequence[Analysis], evidence: Evidence | None) -> Case:
    """Return the case that a word would have in careful text, if there is no doubt about it."""
    if any(map(is_established, analyses)):
        share = nominal_share(analyses)
    elif evidence and evidence.tf - evidence.ssf >= _ENOUGH_USES:
        share = (evidence.cf - evidence.ssf) / (evidence.tf - evidence.ssf)
    else:
        return Case.UNKNOWN
    return Case.CAPITAL if share > _CLEAR else Case.SMALL if share < 1 - _CLEAR else Case.UNKNOWN
