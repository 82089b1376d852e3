"""Acronyms, whose gender only their articles tell: das BIP, die KI, der IS."""

import numpy as np

from ...grammar.context.cues import CUES, DETERMINED, Determiner
from ...grammar.inflection.cell_sets import CellSet
from ...grammar.inflection.cells import GENDERS
from ..evidence import Evidence
from . import cue_model
from .lookalikes import opens_a_name
from .number_usage import cue_count

LONGEST = 6
# A number before an acronym counts nothing: § 5 StGB.
_ARTICLES = frozenset(n for n in DETERMINED if CUES[n].determiner is not Determiner.NUMBER)
_LEAST_SHARE = 0.15  # with fewer articles, it is a name or a symbol,
_ENOUGH_ARTICLES = 15  # unless there are this many
_MOST_STRAYS = 0.15  # of the articles; more, and it stands for several things or for a plural
_SINGULARS = [CellSet.of([gender], ["sg"]) for gender in GENDERS]
_NO_NOUN = 0.0  # the score of "no gender at all", which few articles cannot outweigh


def is_acronym(spelled: str) -> bool:
    """Tell whether a word is short and ends in one of several capitals: BIP, KfW, NetzDG."""
    return (
        len(spelled) <= LONGEST
        and spelled.isalpha()
        and spelled[-1].isupper()
        and sum(map(str.isupper, spelled)) > 1
    )


def is_symbol(spelled: str) -> bool:
    """Tell whether a word is an acronym or a unit (kWh, MHz), to which no ending is guessed."""
    return is_acronym(spelled) or (len(spelled) < LONGEST - 1 and not spelled[1:].islower())


def likeliest_gender(evidence: Evidence) -> tuple[str, float] | None:
    """Return the gender that an acronym's articles give it, and its probability.

    It is None if articles are rare, or belong to the next word (der US Army), or fit no gender.
    """
    articles = cue_count(evidence, _ARTICLES)
    if articles < max(1, min(_ENOUGH_ARTICLES, _LEAST_SHARE * evidence.cf)):
        return None
    if opens_a_name(evidence):
        return None
    damped = np.zeros((1, len(CUES)), np.float32)
    for cue in _ARTICLES.intersection(evidence.cues):
        damped[0, cue] = evidence.cues[cue] ** cue_model.DAMPING
    scores = cue_model.fit(damped, [*map(int, _SINGULARS)])[0]
    best = int(scores.argmax())
    if scores[best] <= _NO_NOUN:
        return None
    weights = np.exp(np.append(scores, _NO_NOUN) - scores[best])
    strays = {cue for cue in evidence.cues if not CUES[cue].cells & _SINGULARS[best]}
    excess = max(0, cue_count(evidence, _ARTICLES & strays) / articles - _MOST_STRAYS)
    return GENDERS[best], float(weights[best] / weights.sum()) * (1 - excess)
