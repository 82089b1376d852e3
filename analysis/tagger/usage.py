"""How the store's text uses a word, as features."""

from collections.abc import Callable, Iterable
from functools import cache
from itertools import compress
from math import log2, sqrt

from ...grammar.context.contexts import CONTEXTS, Left, Right
from ...grammar.context.cues import DETERMINED
from ...learner.evidence import Evidence
from .capitals import Case
from .templates import atom

_TESTS: dict[str, Callable[[Left, Right], bool]] = {
    "attribute": lambda left, right: right is Right.CAPITAL and Left.OTHER < left < Left.ZU,
    "zu": lambda left, right: left is Left.ZU,
    "subject": lambda left, right: Left.ICH <= left <= Left.IHR,
    "final": lambda left, right: right is Right.CLAUSE_END,
    "auxiliary": lambda left, right: right is Right.AUXILIARY,
    "sehr": lambda left, right: left is Left.SEHR,
}
_PASSED = [[n for n, test in enumerate(_TESTS.values()) if test(*context)] for context in CONTEXTS]
_OF_NOUNS = ("determined", "before capital")
_GRADES = 5
_SMALL = Case.SMALL  # looking an enum's member up is slow


def usage_features(evidence: Evidence, case: Case) -> bytes:
    lower, inner = evidence.tf - evidence.cf, evidence.cf - evidence.ssf
    features = _lower(case, round(log2((lower + 0.5) / (inner + 0.5)) / 2))
    is_small = case is _SMALL
    if inner > 2 and not is_small:
        cues = evidence.cues
        determined = sum(compress(cues.values(), map(DETERMINED.__contains__, cues)))
        features += _shares(_OF_NOUNS, (determined, evidence.before_capital), evidence.cf)
    if lower > 3 and (is_small or lower > inner):
        counts = [0] * len(_TESTS)
        for context, count in evidence.contexts.items():
            for test in _PASSED[context]:
                counts[test] += count
        features += _shares(_TESTS, counts, lower)
    return features


def _shares(names: Iterable[str], counts: Iterable[int], total: int) -> bytes:
    grades = [round(_GRADES * sqrt(count / total)) for count in counts]
    return b"".join(map(_graded, names, grades))


@cache
def _lower(case: Case, grade: int) -> bytes:
    return _graded(f"lower {case}", grade)


@cache
def _graded(name: str, grade: int) -> bytes:
    return atom(f"{name} {grade}")
