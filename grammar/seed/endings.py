"""Mikheev's ending rules: what a lemma's last letters say about its class."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

from ..inflection.noun_classes import noun_class
from ..lazy_pattern import LazyPattern
from ..lexeme import NOUN, Lexeme
from ..spelling import VOWELS

LONGEST_ENDING = 7
SHORTEST_REST = 3
LEAST_SUPPORT = 10
RELIABLE_SCORE = 0.90
_RULES_AN_ENDING = 3  # the runners-up only serve guesses and explanations
_NORMAL_QUANTILE = 1.6449  # of a two-sided 90% interval
_UP_TO_A_VOWEL = LazyPattern(f"[^{VOWELS}]*.?", re.DOTALL)


class EndingRule(NamedTuple):
    ending: str
    noun_class: str
    matches: int
    total: int
    score: float

    @property
    def reliable(self) -> bool:
        return self.score >= RELIABLE_SCORE


def endings(lemma: str) -> list[str]:
    """Return a lemma's endings, longest first. Three letters with a vowel must remain."""
    word = lemma.lower()
    return [word[start:] for start in range(len(word) - _longest_ending(word), len(word))]


def _longest_ending(word: str) -> int:
    rest = _UP_TO_A_VOWEL.match(word)
    return min(LONGEST_ENDING, len(word) - max(SHORTEST_REST, rest.end() if rest else 0))


def score(matches: int, total: int, length: int) -> float:
    """Return the lower confidence limit of a rule's accuracy. Long endings are discounted less."""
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
    nouns = [
        (word := lexeme.lemma.lower(), _longest_ending(word), lexeme.classes[0])
        for lexeme in lexemes
        if lexeme.pos == NOUN and noun_class(lexeme.classes[0]).plural
    ]
    rules = {}
    groups = [nouns]
    for length in range(1, LONGEST_ENDING + 1):  # only a supported ending has supported longer ones
        seen = defaultdict(list)
        for noun in chain.from_iterable(groups):
            word, longest, _ = noun
            if longest >= length:
                seen[word[-length:]].append(noun)
        groups = []
        for ending, group in seen.items():
            if (total := len(group)) >= LEAST_SUPPORT:
                groups.append(group)
                classes = Counter([name for _, _, name in group])
                rules[ending] = [
                    EndingRule(ending, name, n, total, round(score(n, total, length), 4))
                    for name, n in classes.most_common(_RULES_AN_ENDING)
                ]
    return rules
