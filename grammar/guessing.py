"""A noun's class from its spelling alone: by its compound head, else by its ending."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from . import compounds
from .endings import EndingRule, endings
from .inflection import fits, lemmas
from .lexeme import NOUN, Lexeme
from .noun_classes import NAMED_CLASSES
from .spelling import capitalised

Listed = Callable[[str], Sequence[Lexeme]]
Rules = Callable[[str], Sequence[EndingRule]]

_HEAD_CONFIDENCE = 0.9  # the rest covers names (Goldmann) and false cuts
_UNKNOWN_FIRST_PART = 0.7
_TELLING_HEAD = 5  # a head this long counts even after an unknown first part
_ENDING_CONFIDENCE = 0.8
_INFLECTED = 0.5  # an unknown word is more often its own lemma than not
_MOST_GUESSES = 3


@dataclass(frozen=True, slots=True)
class Guess:
    lexeme: Lexeme
    confidence: float
    reason: str


def guess(word: str, listed: Listed, ending_rules: Rules) -> list[Guess]:
    """Return the likeliest readings of an unlisted noun, best first."""
    spelled = word if word != word.lower() else capitalised(word)
    return by_head(spelled, listed) or by_ending(spelled, ending_rules)


def by_head(word: str, listed: Listed) -> list[Guess]:
    fallback: list[Guess] = []
    for first, tail in compounds.cuts(word.lower()):
        heads = [head for head in listed(tail) if head.pos == NOUN]
        if not heads:
            continue
        if compounds.is_first_part(first, lambda part: bool(listed(part))):
            return _inherit(word, first, tail, heads, _HEAD_CONFIDENCE)
        if not fallback and len(tail) >= _TELLING_HEAD:
            fallback = _inherit(word, first, tail, heads, _UNKNOWN_FIRST_PART)
    return fallback


def _inherit(word: str, first: str, tail: str, heads: list[Lexeme], trust: float) -> list[Guess]:
    if len(first) + len(tail) > len(word):  # Schiffahrt gets its third f
        word = word[: len(first)] + tail
    weights = [2.0**head.frequency for head in heads]
    guesses = []
    for head, weight in zip(heads, weights, strict=True):
        lemma = compounds.joined(word, tail, head.lemma)
        if classes := tuple(name for name in head.classes if fits(lemma, name)):
            reason = f"compound of {head.lemma}"
            guesses.append(
                Guess(Lexeme(lemma, NOUN, classes), trust * weight / sum(weights), reason)
            )
    return sorted(guesses, key=lambda found: -found.confidence)


def applying_rules(lemma: str, ending_rules: Rules) -> list[EndingRule]:
    """Return the rules for all of a lemma's endings, longest ending first."""
    return [rule for ending in endings(lemma) for rule in ending_rules(ending)]


def by_ending(word: str, ending_rules: Rules) -> list[Guess]:
    classes_of: dict[str, set[str] | None] = {word: None}
    for name in NAMED_CLASSES:
        for lemma in lemmas(word, name):
            if (names := classes_of.setdefault(lemma, set())) is not None:
                names.add(name)
    weighed = []
    for lemma, names in classes_of.items():
        rules = applying_rules(lemma, ending_rules)
        reliable = [rule for rule in rules if rule.reliable]
        for rule in reliable[:1] or [rule for rule in rules if rule.ending == rules[0].ending]:
            if (names is None or rule.noun_class in names) and fits(lemma, rule.noun_class):
                # A rule that reaches further into the word explains more of it.
                reach = len(word) - len(lemma) + len(rule.ending)
                weight = rule.score * 3.0**reach * rule.total**0.5
                weighed.append((weight * (1 if lemma == word else _INFLECTED), lemma, rule))
    weighed = sorted((w for w in weighed if w[0] > 0), key=lambda item: -item[0])
    total = sum(weight for weight, _, _ in weighed)
    return [
        Guess(
            Lexeme(lemma, NOUN, (rule.noun_class,)),
            _ENDING_CONFIDENCE * min(rule.score, weight / total),
            f"ending -{rule.ending}",
        )
        for weight, lemma, rule in weighed[:_MOST_GUESSES]
    ]
