"""Mikheev's ending rules: what a lemma's last letters say about its class."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from .lexeme import NOUN, Lexeme
from .noun_classes import noun_class
from .spelling import VOWELS

LONGEST_ENDING = 7
SHORTEST_REST = 3
LEAST_SUPPORT = 10
RELIABLE_SCORE = 0.90
_RULES_AN_ENDING = 3  # the runners-up only serve guesses and explanations
_NORMAL_QUANTILE = 1.6449  # of a two-sided 90% interval


@dataclass(frozen=True, slots=True)
class EndingRule:
    ending: str
    noun_class: str
    matches: int
    total: int
    score: float

    @property
    def reliable(self) -> bool:
        return self.score >= RELIABLE_SCORE


def endings(lemma: str) -> list[str]:
    """Return the endings that leave three letters with a vowel, longest first."""
    word = lemma.lower()
    vowel = next((i for i, letter in enumerate(word) if letter in VOWELS), len(word))
    first = max(SHORTEST_REST, vowel + 1, len(word) - LONGEST_ENDING)
    return [word[start:] for start in range(first, len(word))]


def score(matches: int, total: int, length: int) -> float:
    """Return the lower confidence limit of a rule, which is kinder to long endings."""
    p = (matches + 0.5) / (total + 1)
    return p - _student(total - 1) * math.sqrt(p * (1 - p) / total) / (1 + math.log(length))


def _student(freedom: int) -> float:
    # Fisher's expansion; within 0.001 of the table from nine degrees of freedom up.
    z = _NORMAL_QUANTILE
    return z + (z**3 + z) / (4 * freedom) + (5 * z**5 + 16 * z**3 + 3 * z) / (96 * freedom**2)


def learn_rules(lexemes: Iterable[Lexeme]) -> dict[str, list[EndingRule]]:
    """Return each well-supported ending's rules, best first.

    Nouns without a plural are left out: an ending tells how a plural is made, not whether one
    is in use.
    """
    seen: dict[str, list[str]] = defaultdict(list)
    for lexeme in lexemes:
        if lexeme.pos == NOUN and noun_class(lexeme.classes[0]).plural:
            for ending in endings(lexeme.lemma):
                seen[ending].append(lexeme.classes[0])
    return {
        ending: [
            EndingRule(ending, name, n, len(names), round(score(n, len(names), len(ending)), 4))
            for name, n in Counter(names).most_common(_RULES_AN_ENDING)
        ]
        for ending, names in seen.items()
        if len(names) >= LEAST_SUPPORT
    }
