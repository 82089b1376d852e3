"""How the store's text uses a word, as features."""

from collections.abc import Callable
from functools import cache
from math import log2, sqrt

from ...grammar.context.contexts import CONTEXTS, Left, Right
from ...grammar.context.cues import DETERMINED
from ...learner.evidence import Evidence
from .capitals import Case
from .templates import number

_TESTS: dict[str, Callable[[Left, Right], bool]] = {
    "attribute": lambda left, right: right is Right.CAPITAL and Left.OTHER < left < Left.ZU,
    "zu": lambda left, right: left is Left.ZU,
    "subject": lambda left, right: Left.ICH <= left <= Left.IHR,
    "final": lambda left, right: right is Right.CLAUSE_END,
    "auxiliary": lambda left, right: right is Right.AUXILIARY,
    "sehr": lambda left, right: left is Left.SEHR,
}
_PASSED = [[n for n, test in enumerate(_TESTS.values()) if test(*context)] for context in CONTEXTS]
_GRADES = 5


def usage_features(evidence: Evidence, case: Case) -> list[int]:
    lower, inner = evidence.tf - evidence.cf, evidence.cf - evidence.ssf
    features = [_graded(f"lower {case}", round(log2((lower + 0.5) / (inner + 0.5)) / 2))]
    if case is not Case.SMALL and inner > 2:
        cues = evidence.cues
        determined = sum(map(cues.__getitem__, DETERMINED.intersection(cues)))
        features.append(_share("determined", determined, evidence.cf))
        features.append(_share("before capital", evidence.before_capital, evidence.cf))
    if lower > 3 and (case is Case.SMALL or lower > inner):
        counts = [0] * len(_TESTS)
        for context, count in evidence.contexts.items():
            for test in _PASSED[context]:
                counts[test] += count
        features += [_share(name, n, lower) for name, n in zip(_TESTS, counts, strict=True)]
    return features


def _share(name: str, count: int, total: int) -> int:
    return _graded(name, round(_GRADES * sqrt(count / total)))


@cache
def _graded(name: str, grade: int) -> int:
    return number(f"{name} {grade}")
