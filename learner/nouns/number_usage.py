"""How often the text shows a noun in the singular and in the plural."""

from collections.abc import Collection
from functools import cache, lru_cache
from itertools import compress
from typing import NamedTuple

from ...grammar import inflection
from ...grammar.context.cues import CUES, DETERMINED, Determiner, Situation, plural_cues
from ...grammar.inflection.cell_sets import CELLS_OF_GENDER, PLURAL_CELLS
from ...grammar.inflection.cells import NUMBERS
from ...grammar.inflection.noun_classes import FormRule, noun_class
from ..evidence import Evidence
from ..survey import Survey, may_be_noun

INDEFINITE = frozenset(
    number for number in DETERMINED if (CUES[number].determiner or "").startswith(Determiner.EIN)
)
AMOUNTS = frozenset(number for number, cue in enumerate(CUES) if cue.situation is Situation.AMOUNT)


class NumberUsage(NamedTuple):
    """Occurrences of a noun's forms. Lehrer and Autos are forms of both numbers."""

    singular: int  # of the forms that are only singular
    plural: int  # of those that are only plural
    listed_plural: int  # the part of these that a listed word explains as well
    shared: int  # of the forms of both numbers
    shared_as_singular: int  # the part of these after a cue that allows only the singular
    shared_as_plural: int

    @property
    def singulars(self) -> int:
        """The occurrences that can only be singular."""
        return self.singular + self.shared_as_singular

    @property
    def plurals(self) -> int:
        """The occurrences that can only be plural."""
        return self.plural + self.shared_as_plural

    @property
    def total(self) -> int:
        return self.singular + self.plural + self.shared


def number_usage(survey: Survey, lemma: str, class_name: str) -> NumberUsage:
    """Count a noun's occurrences by number. The lemma is in lower case."""
    singular = plural = listed_plural = shared = as_singular = as_plural = 0
    for rule, is_singular, is_plural in _rules(lemma[-inflection.SHAPE_LETTERS :], class_name):
        form = rule.apply(lemma) or ""
        evidence = survey.evidence(form)
        if not evidence or not may_be_noun(evidence):
            continue
        if not is_plural:
            singular += evidence.cf
        elif not is_singular:
            plural += evidence.cf
            listed_plural += evidence.cf * bool(survey.listed(form))
        else:
            gender = noun_class(class_name).gender
            shared += evidence.cf
            as_singular += cue_count(evidence, _singular_cues(gender))
            as_plural += cue_count(evidence, plural_cues(gender))
    return NumberUsage(singular, plural, listed_plural, shared, as_singular, as_plural)


def cue_count(evidence: Evidence, cues: Collection[int]) -> int:
    """Return how often a word follows one of these cues."""
    counts = evidence.cues
    return sum(compress(counts.values(), map(cues.__contains__, counts)))


@cache
def _singular_cues(gender: str | None) -> frozenset[int]:
    """Return the determiners after which a noun of this gender cannot be a plural."""
    allowed = {number: CUES[number].cells & CELLS_OF_GENDER[gender] for number in DETERMINED}
    return frozenset(n for n, cells in allowed.items() if cells and not cells & PLURAL_CELLS)


@lru_cache(maxsize=16384)
def _rules(shape: str, class_name: str) -> list[tuple[FormRule, bool, bool]]:
    """Return the rule of each usual form, and whether it makes a singular and a plural."""
    cells = inflection.changes(shape, class_name, False)
    singular, plural = (
        {rule for cell, rules in cells.items() if cell.number == number for rule in rules}
        for number in NUMBERS
    )
    return [(rule, rule in singular, rule in plural) for rule in singular | plural]
