"""Which occurrences of a word type belong to a lexeme.

The store counts a type in three letter cases. The analyser's first reading of each decides whose
they are: Fragen inside a sentence is the noun's, fragen the verb's, and Aber the conjunction's.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ...analysis.analyser import analyse
from ...analysis.analyses import Analysis, Capitals, Origin, is_established
from ...analysis.spellings import key_of
from ...grammar import inflection
from ...grammar.lexeme import Lexeme, is_closed, is_nominal
from ...grammar.words import closed_classes
from ...learner.evidence import Evidence
from ...learner.writing import Writing
from ...store import Use, View

_CLOSE = 0.5  # of the first reading's score, from which the text may prefer another


class Usage(NamedTuple):
    """How much a lexeme is used in some text."""

    occurrences: int = 0
    documents: int = 0  # that have its most widespread form, so at least so many have the lexeme


class Claim(NamedTuple):
    """A word type, and the letter cases in which it is a form of some lexeme."""

    word: str
    form: str  # as the lexeme spells it
    cases: frozenset[Writing]

    def share_of(self, use: Use) -> Usage:
        """Return the part of the type's use that has these cases."""
        count = sum(map(by_case(use).__getitem__, self.cases))
        if count == use.count:
            return Usage(count, use.documents)
        known = use.capitalised_documents if Writing.CAPITAL in self.cases else 0
        return Usage(count, max(known, round(use.documents * count / use.count)))


def by_case(use: Use) -> dict[Writing, int]:
    """Return a type's occurrences in each letter case."""
    lower = use.count - use.capitalised - use.initial
    return {Writing.LOWER: lower, Writing.CAPITAL: use.capitalised, Writing.INITIAL: use.initial}


def together(usages: Sequence[Usage]) -> Usage:
    """Add up the usages of a lexeme's forms. One document may hold several of them."""
    documents = max((usage.documents for usage in usages), default=0)
    return Usage(sum(usage.occurrences for usage in usages), documents)


def likeliest(view: View, word: str, capitals: Capitals = Capitals.TELLING) -> Analysis | None:
    """Return a word's first reading, or a close one if the text has only that one's lemma.

    So Mutanten is the plural of Mutante in a text that never says Mutant.
    """
    if not (readings := analyse(view, word, capitals=capitals)):
        return None
    first = readings[0]
    if len(readings) == 1 or view.evidence.counts(key_of(first.lexeme.lemma)):
        return first
    for other in filter(is_established, readings[1:]):
        lemma = key_of(other.lexeme.lemma)
        is_rival = other.lexeme.pos == first.lexeme.pos and other.score >= _CLOSE * first.score
        if is_rival and lemma != other.form and view.evidence.counts(lemma):
            return other
    return first


class Attribution:
    """Asks the analyser about each type and case once. Get it by `view.kept(Attribution)`."""

    def __init__(self, view: View) -> None:
        self._view = view
        self._readings: dict[tuple[str, Writing], Analysis | None] = {}

    def reading(self, word: str, case: Writing) -> Analysis | None:
        """Return the first reading of a word type that is written so."""
        if (word, case) not in self._readings:
            seen = self._view.evidence.get(word) or Evidence()
            written = word if case is Writing.LOWER else seen.spelling(word)
            capitals = Capitals.UNRELIABLE if case is Writing.INITIAL else Capitals.TELLING
            self._readings[word, case] = likeliest(self._view, written, capitals)
        return self._readings[word, case]

    def claims(self, lexeme: Lexeme, *also: str) -> list[Claim]:
        """Return the lexeme's forms that the text has. A form of two nouns counts for both.

        `also` are other spellings. They count only if the lemma is their likeliest one.
        """
        forms = {key_of(form): form for form in sorted(_forms(lexeme))}
        swiss = (form.replace("ß", "ss") for form in forms.values() if "ß" in form)
        others = {key_of(form): form for form in (*also, *swiss) if key_of(form) not in forms}
        return [
            *self._claims(forms.items(), lambda first: _is_same_kind(first, lexeme)),
            *self._claims(others.items(), lambda first: _has_lemma_of(first, lexeme)),
        ]

    def sole_claims(self, lexeme: Lexeme, *also: str) -> list[Claim]:
        """Return the `claims` without the forms that are more likely another lemma's."""
        forms = [(claim.word, claim.form) for claim in self.claims(lexeme, *also)]
        return self._claims(forms, lambda first: _has_lemma_of(first, lexeme))

    def _claims(
        self, forms: Iterable[tuple[str, str]], fits: Callable[[Analysis], bool]
    ) -> list[Claim]:
        found = []
        for word, form in forms:
            if seen := self._view.evidence.get(word):
                firsts = ((case, self.reading(word, case)) for case in _cases(seen))
                if cases := frozenset(case for case, first in firsts if first and fits(first)):
                    found.append(Claim(word, form, cases))
        return found


def _forms(lexeme: Lexeme) -> set[str]:
    if is_closed(lexeme):
        return closed_classes.forms_of(lexeme.lemma) | {lexeme.lemma}
    return inflection.forms(lexeme)


def _cases(seen: Evidence) -> list[Writing]:
    """Return the cases in which a type occurs at all."""
    counts = by_case(Use(seen.tf, 0, seen.cf - seen.ssf, seen.ssf, 0))
    return [case for case, count in counts.items() if count]


def _has_lemma_of(first: Analysis, lexeme: Lexeme) -> bool:
    return first.lexeme.lemma == lexeme.lemma


def _is_same_kind(first: Analysis, lexeme: Lexeme) -> bool:
    """Tell whether both are nouns or names, or neither is. A function word shares with no other."""
    if first.origin is Origin.CLOSED and not is_closed(lexeme):
        return _has_lemma_of(first, lexeme)
    return is_nominal(first.lexeme) == is_nominal(lexeme)
