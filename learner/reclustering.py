"""Weighs families of words again, and returns the entries that replace their old ones."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..grammar.lexeme import LexemeKey
from .entries import Entry, Thresholds
from .nouns.clusters import NounClustering
from .nouns.families import Families
from .nouns.verdicts import judge
from .survey import Survey
from .verbs_adjectives.clusters import Leads
from .waves import wave_of


@dataclass(frozen=True, slots=True)
class Reclustering:
    """The entries that replace those led by any word of some families."""

    entries: list[Entry]
    outdated: list[LexemeKey]  # their keys


def recluster(
    survey: Survey, words: Sequence[str], thresholds: Thresholds, *, whole: bool = False
) -> Reclustering:
    """Weigh the families of these words again. With `whole`, they are whole families already."""
    survey.derived.cache_clear()  # an earlier wave may have changed them
    families = Families(survey, thresholds)
    leads = Leads(survey, thresholds)
    if whole:
        members = sorted({*words, *families.respelled(words)})
    else:
        members = sorted(families.around(words) | leads.around(words))
    verdicts = judge(survey, [families.proposals(w) for w in members if families.is_open(w)])
    entries = NounClustering(survey, verdicts, thresholds).entries() + leads.entries(members)
    outdated = [e.lexeme.key for word in members for e in survey.derived(word) if e.lead == word]
    return Reclustering(entries, outdated)


def outranks(entry: Entry, rival: Entry) -> bool:
    """Tell whether an entry beats another family's entry for the same noun.

    The answer does not depend on which of them was weighed first.
    """
    own, other = [(wave_of(e.lead), -sum(e.observed.values()), e.lead) for e in (entry, rival)]
    return entry.lead == rival.lead or own < other
