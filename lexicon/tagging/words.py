"""What the lexicon and the store's text say about one token, whatever its neighbours."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from math import log2, sqrt
from typing import Any

from ...grammar.contexts import CONTEXTS, Left, Right
from ...grammar.cues import CUES
from ...grammar.roles import Part, Role, word_role
from ...learner.evidence import Evidence
from ...store import View
from ..keys import key_of
from ..noun_readings import Nouns, noun_readings
from .templates import number

_NO_NOUNS = Nouns([], "", [])
_SHAPES = ((r"[A-ZÄÖÜ]", "X"), (r"[^\W\d_X]", "x"), (r"\d", "9"), (r"(.)\1+", r"\1\1"))
_SHAPE_STEPS = [(re.compile(pattern), replacement) for pattern, replacement in _SHAPES]
_DETERMINED = frozenset(number for number, cue in enumerate(CUES) if cue.has_determiner)
_TESTS: dict[str, Callable[[Left, Right], bool]] = {
    "attribute": lambda left, right: right is Right.CAPITAL and Left.OTHER < left < Left.ZU,
    "zu": lambda left, right: left is Left.ZU,
    "subject": lambda left, right: Left.ICH <= left <= Left.IHR,
    "final": lambda left, right: right is Right.CLAUSE_END,
    "auxiliary": lambda left, right: right is Right.AUXILIARY,
    "sehr": lambda left, right: left is Left.SEHR,
}
_COMPANY = {
    name: frozenset(number for number, context in enumerate(CONTEXTS) if test(*context))
    for name, test in _TESTS.items()
}


@dataclass(frozen=True, slots=True)
class Word:
    text: str
    lower: str
    role: Role
    nouns: Nouns
    kind: str  # a coarse class, by which its neighbours know it
    features: list[int]  # their numbers
    numbers: tuple[int, ...]  # those of its text, its kind and its look, for templates
    memory: dict[object, Any]  # what later passes have worked out for it


def analyse(view: View, text: str) -> Word:
    lower = text.lower().replace("ß", "ss")
    capital = text != text.lower()
    is_word = any(map(str.isalpha, text))
    role = word_role(text.lower(), False)
    closed = role.part in _CLOSED or not is_word
    nouns = _NO_NOUNS
    if is_word and (capital and not closed or view.listed(text.lower())):
        nouns = noun_readings(view, text, by_endings=False)
    shape = "xx" if text.isalpha() and not capital else _shape(text)
    lexical = nouns.source + "+name" * bool(nouns.names)
    if any(map(str.isdigit, text)) and not is_word:
        kind = shape
    elif closed:
        kind = lower if role.part not in _POOLED else role.part.name
    else:
        kind = f"X{lexical}" if capital else f"x{_ending(lower)}"
    case = "X" if capital else "x"
    features = [
        f"w {lower}",
        f"W {text}",
        f"shape {shape}",
        f"lex {case} {lexical}",
        f"role {role.part.name} {case}",
        f"length {case} {min(len(text), 12)}",
        *(f"end {case} {lower[-n:]}" for n in range(1, min(len(lower), 6))),
        *(f"start {case} {lower[:n]}" for n in (2, 3) if len(lower) > n + 1),
    ]
    if not capital and is_word:
        features.append(f"infix {'ge' in lower[:-3]} {'zu' in lower[2:-4]} {lower[-1:]}")
    if nouns.readings:
        features.append(f"often {case} {nouns.readings[0].lexeme.frequency // 3} {lexical}")
    if is_word and (evidence := view.evidence(key_of(text))):
        features += _usage(evidence, case)
    numbers = number(lower), number(kind), number(f"{text[:1].isupper()} {nouns.source}")
    return Word(text, lower, role, nouns, kind, list(map(number, features)), numbers, {})


_POOLED = (Part.AUXILIARY, Part.MODAL, Part.PREPOSITION, Part.ADVERB)
_CLOSED = (*_POOLED, Part.DETERMINER, Part.CONJUNCTION, Part.AMOUNT)


def _shape(text: str) -> str:
    for pattern, replacement in _SHAPE_STEPS:
        text = pattern.sub(replacement, text)
    return text[:8]


def _ending(word: str) -> str:
    return next((end for end in ("en", "er", "es", "em", "e", "t") if word.endswith(end)), "")


def _usage(evidence: Evidence, case: str) -> list[str]:
    """Describe how the store's text uses the word."""
    lower, inner = evidence.tf - evidence.cf, evidence.cf - evidence.ssf
    features = [f"lower {case} {round(log2((lower + 0.5) / (inner + 0.5)) / 2)}"]
    if case == "X" and inner > 2:
        determined = sum(n for cue, n in evidence.cues.items() if cue in _DETERMINED)
        features.append(f"determined {_grade(determined, evidence.cf)}")
        features.append(f"before capital {_grade(evidence.before_capital, evidence.cf)}")
    if lower > 3 and (case == "x" or lower > inner):
        for name, contexts in _COMPANY.items():
            count = sum(evidence.contexts[n] for n in contexts & evidence.contexts.keys())
            features.append(f"{name} {_grade(count, lower)}")
    return features


def _grade(count: int, total: int) -> int:
    return round(5 * sqrt(count / total))
