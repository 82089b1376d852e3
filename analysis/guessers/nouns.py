"""A noun's class from its spelling alone: by its compound head, else by its ending."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import itemgetter

from ...grammar import compounds
from ...grammar.inflection import fits, generates, named_changes
from ...grammar.inflection.noun_classes import FormRule
from ...grammar.lexeme import NOUN, Lexeme
from ...grammar.seed.endings import EndingRule, endings
from ...grammar.spelling import capitalised

Listed = Callable[[str], Sequence[Lexeme]]
Rules = Callable[[str], Sequence[EndingRule]]

_HEAD_CONFIDENCE = 0.9  # the rest covers names (Goldmann) and false cuts
_UNKNOWN_FIRST_PART = 0.7
TELLING_HEAD = 5  # a head this long counts even after an unknown first part
_RESTORED_PART = (
    4  # least letters of a part with a restored consonant: Bett|tuch, not Imm|migration
)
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
    """Guess from the longest listed noun that ends the word: Gartentüren inflects like Tür."""
    fallback: list[Guess] = []
    for first, tail in compounds.cuts(word.lower()):
        heads = [head for head in listed(tail) if head.pos == NOUN]
        if not heads or (len(first) + len(tail) > len(word) and len(first) < _RESTORED_PART):
            continue
        if compounds.is_first_part(first, lambda part: bool(listed(part))):
            return _inherit(word, first, tail, heads, _HEAD_CONFIDENCE)
        if not fallback and len(tail) >= TELLING_HEAD:
            fallback = _inherit(word, first, tail, heads, _UNKNOWN_FIRST_PART)
    return fallback


def _inherit(word: str, first: str, tail: str, heads: list[Lexeme], trust: float) -> list[Guess]:
    """Return a guess for each head, with its classes. The heads share `trust` by frequency."""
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


def possible_lemmas(word: str) -> dict[str, list[FormRule]]:
    """Return the lemmas that a noun may be a form of, each with the rules that give the form.

    Every ending and umlaut of the named classes is undone. The word itself comes first.
    """
    found: dict[str, list[FormRule]] = {word: []}
    for form_rule in named_changes(word[-1:]):
        for lemma in form_rule.undo(word) if word.endswith(form_rule.add) else ():
            found.setdefault(lemma, []).append(form_rule)
    return found


def _deciding_rules(lemma: str, ending_rules: Rules) -> Sequence[EndingRule]:
    """Return the reliable rule of the longest ending that has one, else the longest's rules."""
    longest: Sequence[EndingRule] = ()
    for ending in endings(lemma):
        rules = ending_rules(ending)
        for rule in rules:
            if rule.reliable:
                return [rule]
        longest = longest or rules
    return longest


def by_ending(word: str, ending_rules: Rules) -> list[Guess]:
    """Guess from the ending rules of each lemma that the word may be a form of, best first."""
    classes_of = named_changes(word[-1:])
    weighed = []
    for lemma, form_rules in possible_lemmas(word).items():
        for rule in _deciding_rules(lemma, ending_rules):
            name = rule.noun_class
            if (lemma == word and fits(lemma, name)) or any(
                name in classes_of[form_rule] and generates(lemma, name, form_rule)
                for form_rule in form_rules
            ):
                # A rule that reaches further into the word explains more of it.
                reach = len(word) - len(lemma) + len(rule.ending)
                weight = rule.score * 3.0**reach * rule.total**0.5
                weighed.append((weight * (1 if lemma == word else _INFLECTED), lemma, rule))
    weighed = [(weight, lemma, rule) for weight, lemma, rule in weighed if weight > 0]
    weighed.sort(key=itemgetter(0), reverse=True)  # by weight alone, so that ties keep their order
    total = sum(weight for weight, _, _ in weighed)
    return [
        Guess(
            Lexeme(lemma, NOUN, (rule.noun_class,)),
            _ENDING_CONFIDENCE * min(rule.score, weight / total),
            f"ending -{rule.ending}",
        )
        for weight, lemma, rule in weighed[:_MOST_GUESSES]
    ]
