"""What speaks for a cut through a word, and how much, against leaving the word whole."""

import json
import re
from collections.abc import Sequence
from functools import cache
from math import log, log1p
from operator import mul
from typing import NamedTuple

from ...grammar import compounds
from ...grammar.lexeme import ADJECTIVE, NAME, NOUN, VERB, Lexeme
from .first_parts import OTHER
from .productivity import FirstPiece, Productivity
from .tables import DATA
from .vocabulary import UNLISTED
from .wholes import Whole

WEIGHTS = "weights.json"  # tools/train_splitter.py fits them
_LONG = 7  # letters; a longer part is no surer
_COMMON = 11  # bits; a commoner part is no surer
_MOSTLY = 0.5
_GREEK_SUFFIX = re.compile(  # a Fotograf is no Graf
    r"(?:gra(?:f|ph)|log|metr|nom|phon|phob|soph|skop|path)(?:e|ie|ik|isch)?|gramm|gen|pol|top",
    re.IGNORECASE,
)
_USUAL_FREQUENCY = 8  # bits, assumed for prefixes and bound forms


class FirstEvidence(NamedTuple):
    first_partners: float
    first_share: float
    first_log_share: float
    first_length: int
    first_is_short: bool
    first_frequency: int
    first_oddness: float
    first_is_linked: bool
    first_ends_in_vowel: bool  # other than the -e of native words
    first_is_noun: bool
    first_is_verb: bool
    first_is_adjective: bool
    first_is_name: bool
    first_is_bound: bool
    first_is_particle: bool
    first_is_unknown: bool


class CutEvidence(NamedTuple):
    constant: bool
    further_first_parts: int
    head_partners: float
    head_share: float
    head_log_share: float
    head_length: int
    head_frequency: int
    head_is_unlisted: bool
    head_is_inflected: bool
    head_is_participle: bool
    head_is_greek_suffix: bool
    shorter_part_length: int
    whole_is_known: bool
    whole_is_adjective: bool
    whole_is_name: bool
    whole_is_of_verb: bool
    whole_is_of_verb_with_object: bool  # staubsaugen came after Staubsauger
    whole_is_of_adjective: bool
    whole_is_derived_after_adjective: bool  # Feststellung, but Leistungs|fähigkeit
    whole_is_of_noun: bool
    whole_is_loan: bool
    whole_frequency: int
    whole_outnumbers_part: float  # a part that is seldom one
    whole_joins_more_than_first: float
    other_lemma_or_gender: bool
    other_class: bool


FEATURES = (*FirstEvidence._fields, *CutEvidence._fields)


def first_evidence(text: str, piece: FirstPiece) -> FirstEvidence:
    reading, counts = piece
    pos = reading.pos
    is_particle = text in compounds.PARTICLES
    return FirstEvidence(
        log1p(counts.partners),
        counts.share,
        _log_share(counts),
        min(len(text), _LONG),
        len(text) <= compounds.SHORTEST_PART,
        _USUAL_FREQUENCY if pos == OTHER else min(reading.frequency, _COMMON),
        reading.oddness,
        bool(reading.link),
        text[-1] in "aioy" and text[-2] != "e",
        pos == NOUN,
        pos == VERB,
        pos == ADJECTIVE,
        pos == NAME,
        pos == OTHER and not is_particle,
        is_particle,
        pos == OTHER and not counts.partners and text not in compounds.PREFIXES,
    )


def cut_evidence(
    first: FirstEvidence, pieces: int, form: str, head: Lexeme, counts: Productivity, whole: Whole
) -> CutEvidence:
    """Return the evidence of a head after `pieces` first parts, of which `first` is the weakest."""
    lexemes, frequency, is_name = whole.lexemes, whole.frequency, whole.is_name
    has_object = whole.is_doer_or_doing and first.first_is_noun and first.first_share > _MOSTLY
    fit = agreement(head, lexemes)
    return CutEvidence(
        True,
        pieces - 1,
        log1p(counts.partners),
        counts.share,
        _log_share(counts),
        min(len(head.lemma), _LONG),
        min(max(head.frequency, 0), _COMMON),
        head.frequency == UNLISTED,
        not lexemes and head.pos == NOUN and head.lemma.lower() != form,
        head.pos == VERB,
        first.first_ends_in_vowel and _GREEK_SUFFIX.fullmatch(head.lemma) is not None,
        min(first.first_length, len(head.lemma)),
        bool(lexemes),
        head.pos != NOUN,
        is_name,
        whole.is_of_verb and not has_object,
        has_object,
        whole.is_of_adjective,
        (whole.is_of_verb or whole.is_of_adjective) and first.first_is_adjective,
        whole.is_of_noun,
        whole.is_loan,
        frequency,
        max(frequency - first.first_frequency, 0) * (1 - first.first_share)
        + max(frequency - max(head.frequency, 0), 0) * (1 - counts.share),
        max(log1p(whole.partners) - first.first_partners, 0),
        fit == 0 and not is_name,
        fit == 1,
    )


def _log_share(counts: Productivity) -> float:
    """Return the logarithm of the share, which is near 0 where there are few words to tell it."""
    return log((counts.partners + 1) / (counts.partners + counts.others + 1))


def agreement(head: Lexeme, wholes: Sequence[Lexeme]) -> int:
    """Return 2 if the word may inflect as this head does, 1 if only the gender is the same, else 0.

    A compound has its head's gender and plural, so der Monitor is no kind of das Tor.
    """
    if not wholes or head.pos == VERB:
        return 2
    best, ending = 0, head.lemma.lower()
    for whole in wholes:
        if whole.pos == NOUN and not whole.gender:  # it has only a plural
            return 2
        if whole.pos == head.pos and whole.gender == head.gender and whole.lemma.endswith(ending):
            classes = whole.classes + head.classes
            if head.pos != NOUN or len(set(classes)) < len(classes) or "none" in "".join(classes):
                return 2
            best = 1
    return best


def strength(first: FirstEvidence) -> float:
    """Return what a first part adds to the log odds of a cut."""
    return float(sum(map(mul, first, weights())))


def log_odds(first: FirstEvidence, cut: CutEvidence) -> float:
    """Return the natural logarithm of the odds of a cut against no cut."""
    return float(sum(map(mul, first + cut, weights())))


@cache
def weights() -> list[float]:
    by_name = json.loads((DATA / WEIGHTS).read_text("utf-8"))
    return [by_name[name] for name in FEATURES]
