"""Whether a noun is used in the plural, and whether its likeliest plural is the right one."""

from collections import defaultdict
from collections.abc import Sequence
from math import exp, log, log1p
from typing import NamedTuple

import numpy as np

from ...grammar import inflection
from ...grammar.context.cues import DETERMINED
from ...grammar.inflection.noun_classes import FormRule, noun_class
from ...grammar.inflection.plural_use import plural_use
from ...grammar.lexeme import PluralUse
from .. import network
from ..evidence import Evidence
from ..feature_table import Row
from ..survey import Head, Survey
from .number_usage import AMOUNTS, INDEFINITE, NumberUsage, cue_count, number_usage
from .proposals import Proposal
from .verdicts import NounHypothesis

_BEYOND_DOUBT = 0.995  # a plural this likely that the text shows needs no second opinion


class PluralChances(NamedTuple):
    """The probabilities of what a dictionary says of a noun's plural. They add up to 1."""

    likeliest: float  # it lists the likeliest form
    other: float  # it lists only others
    none: float


class LikeliestPlural(NamedTuple):
    """The best of a noun's hypotheses that has a plural, and what the text shows of it."""

    hypothesis: NounHypothesis
    shares: PluralChances  # among the hypotheses of this lemma and gender
    usage: NumberUsage


def likeliest_plural(
    survey: Survey, hypotheses: Sequence[NounHypothesis]
) -> LikeliestPlural | None:
    """Return the likeliest plural among hypotheses of one lemma and gender, if any has one."""
    plurals: dict[FormRule | None, float] = defaultdict(float)
    for hypothesis in hypotheses:
        plurals[noun_class(hypothesis.class_name).plural] += hypothesis.probability
    whole = sum(plurals.values())
    none = plurals.pop(None, 0.0)
    if not plurals or not whole:
        return None
    rule = max(plurals, key=plurals.__getitem__)
    best = next(h for h in hypotheses if noun_class(h.class_name).plural == rule)
    other = max(0.0, whole - none - plurals[rule])
    shares = PluralChances(plurals[rule] / whole, other / whole, none / whole)
    return LikeliestPlural(best, shares, number_usage(survey, best.proposal.lemma, best.class_name))


def chances(survey: Survey, plural: LikeliestPlural) -> PluralChances:
    """Weigh a plural by the noun's own use, and by that of its head and its sibling compounds."""
    if is_beyond_doubt(plural):
        return plural.shares
    row = describe(survey, plural)
    scores = network.load("plurals", tuple(row))(np.array([*row.values()], np.float32))
    weights = [exp(score) for score in (scores - scores.max()).tolist()]
    total = sum(weights)
    return PluralChances(*(weight / total for weight in weights))


def is_beyond_doubt(plural: LikeliestPlural) -> bool:
    return plural.shares.likeliest >= _BEYOND_DOUBT and plural.usage.plurals > 0


def describe(survey: Survey, plural: LikeliestPlural) -> Row:
    """Return the features of a noun's likeliest plural."""
    proposal, name = plural.hypothesis.proposal, plural.hypothesis.class_name
    usage, declension = plural.usage, noun_class(name)
    head = proposal.listed_head or proposal.derived_head
    base = head.lexemes[0].lemma.lower() if head else proposal.lemma
    if not inflection.fits(base, name):
        base = proposal.lemma
    of_head = number_usage(survey, base, name) if head else NumberUsage(0, 0, 0, 0, 0, 0)
    head_rate = (of_head.plurals + 0.3) / (of_head.total + 2)
    rule = declension.plural or FormRule()
    base_plural = (rule.apply(base) or base) if any(rule) else base + "n"  # Lehrern
    siblings, plural_siblings = (len(survey.types_ending_in(x)) for x in (base, base_plural))
    evidence = survey.evidence(proposal.lemma) or Evidence()
    return {
        "log share of the form": log(plural.shares.likeliest + 0.001) / 3,
        "log share of other forms": log(plural.shares.other + 0.001) / 3,
        "log share of no plural": log(plural.shares.none + 0.001) / 3,
        "feminine": declension.gender == "f",
        "neuter": declension.gender == "n",
        "plural is spelled like the lemma": not any(rule),
        "singular forms": log1p(usage.singular) / 2,
        "plural forms": log1p(usage.plural),
        "plural forms that are listed words": log1p(usage.listed_plural),
        "shared forms": log1p(usage.shared) / 2,
        "shared forms as singulars": log1p(usage.shared_as_singular) / 2,
        "shared forms as plurals": log1p(usage.shared_as_plural),
        "after a determiner": cue_count(evidence, DETERMINED) / (evidence.cf + 1),
        "after an indefinite article": (cue_count(evidence, INDEFINITE) / (evidence.cf + 1)) ** 0.5,
        "after an amount": (cue_count(evidence, AMOUNTS) / (evidence.cf + 1)) ** 0.5,
        "is an infinitive": is_infinitive(survey, proposal, base),
        "has a hyphen": "-" in proposal.lemma,
        "head: is listed": proposal.listed_head is not None,
        "head: has a plural": _head_says(head, PluralUse.YES),
        "head: has no plural": _head_says(head, PluralUse.NO),
        "head: occurrences": log1p(of_head.total) / 4,
        "head: log share of plurals": log(head_rate) / 3,
        "plurals expected by the head": log1p(usage.total * head_rate),
        "siblings": log1p(siblings) / 2,
        "siblings in the plural": log1p(plural_siblings) / 2,
        "plurals expected by the siblings": log1p(
            usage.total * plural_siblings / (siblings + plural_siblings + 1)
        ),
    }


def _head_says(head: Head | None, use: PluralUse) -> bool:
    return head is not None and any(plural_use(lexeme) is use for lexeme in head.lexemes)


def is_infinitive(survey: Survey, proposal: Proposal, head_lemma: str) -> bool:
    """Tell whether a noun is an infinitive, by whether its head is mostly in lower case.

    Das Fahrradfahren is one, and das Strafverfahren is not.
    """
    if not head_lemma.endswith("n"):
        return False
    found = filter(None, map(survey.counted, {head_lemma, proposal.lemma}))
    return any(evidence.tf > 2 * evidence.cf for evidence in found)
