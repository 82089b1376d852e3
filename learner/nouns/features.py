"""Hypotheses as rows of numbers: what endings, heads, contexts and absent forms say of each."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from ...grammar import compounds
from ...grammar.context.cues import DETERMINED
from ...grammar.inflection.cells import GENDERS
from ...grammar.inflection.noun_classes import noun_class
from ...grammar.lexeme import ADJECTIVE, NAME, VERB
from ...grammar.spelling import VOWELS
from .. import ending_index
from ..evidence import Evidence
from ..network import Floats
from ..survey import FirstPart, Head, Survey
from . import inventory
from .inventory import BASE, DATIVE_PLURAL, OBLIQUES, PLURAL, Layout
from .profiles import Profiles
from .proposals import Proposal

Indexes = NDArray[np.intp]

_BACK_OFF = 2.0  # how many lemmas an ending needs to outvote the next shorter one
_WINDOWS = (3, 5, 7)  # letters of the form, so that rival lemmas are compared on equal terms
_SLOT_GROUPS = ((BASE,), OBLIQUES, (PLURAL,), (DATIVE_PLURAL,))
_POOLED_GROUPS = ((BASE,), OBLIQUES, (PLURAL, DATIVE_PLURAL))
_LEAST_DETERMINED = 0.15  # below this share, a word is a name and its compounds say nothing
_HEAD_TRAITS = 6


@dataclass(frozen=True, slots=True)
class Features:
    """Hypotheses stand in the order of words, then proposals, then classes."""

    hypotheses: Floats  # feature x hypothesis
    words: Floats  # word x feature
    starts: Indexes  # each word's first hypothesis
    proposal_of: Indexes  # for each hypothesis
    class_of: Indexes  # its place among the proposal's classes
    proposals: list[Proposal]


def describe(survey: Survey, proposals_by_word: Sequence[Sequence[Proposal]]) -> Features:
    proposals = list(chain.from_iterable(proposals_by_word))
    sizes = np.array([len(proposal.layout.classes) for proposal in proposals])
    proposal_of = np.repeat(np.arange(len(proposals)), sizes)
    firsts = np.cumsum(sizes) - sizes
    counts = np.array([len(own) for own in proposals_by_word])
    first_proposals = np.cumsum(counts) - counts
    word_of = np.repeat(np.arange(len(counts)), counts)[proposal_of]
    classes = np.concatenate([_class_traits(proposal.layout) for proposal in proposals]).T
    words = [own[0].word for own in proposals_by_word]

    forms = _Forms(survey, proposals, proposal_of)
    own_rows = np.array([forms.rows[word] for word in words])
    columns = [
        *classes[2:],
        *forms.attested(own_rows[word_of]),
        *forms.pooled(),
        *_endings(survey, proposals, proposal_of, classes[:2].astype(np.intp)),
        *np.concatenate([_head_matches(p.layout, p.listed_head) for p in proposals]).T,
        *np.concatenate([_head_matches(p.layout, p.derived_head) for p in proposals]).T,
        *np.array([_lemma_traits(survey, p) for p in proposals], np.float32).T[:, proposal_of],
    ]
    return Features(
        np.array(columns, np.float32),
        _word_features(survey, words, forms.profiles, own_rows),
        firsts[first_proposals],
        proposal_of,
        np.arange(len(proposal_of)) - firsts[proposal_of],
        proposals,
    )


def _squashed(values: Floats) -> Floats:
    squashed: Floats = np.copysign(np.log1p(np.abs(values)), values)
    return squashed


class _Forms:
    """The evidence for every slot of every hypothesis."""

    def __init__(self, survey: Survey, proposals: list[Proposal], proposal_of: Indexes) -> None:
        evidence: list[Sequence[Evidence]] = [()]
        listed = [False]
        self.rows: dict[str, int] = {}
        pools: dict[str, int] = {}

        def add(found: Sequence[Evidence], is_listed: bool) -> int:
            evidence.append(found)
            listed.append(is_listed)
            return len(evidence) - 1

        every_form = list(chain.from_iterable(proposal.forms for proposal in proposals))
        for form in dict.fromkeys(every_form):
            found = survey.evidence(form)
            self.rows[form] = add((found,), bool(survey.listed(form))) if found else 0
        pooled: list[int] = []
        for proposal in proposals:
            if not _needs_relatives(survey, proposal):
                pooled += [0] * len(proposal.forms)
                continue
            for form in proposal.forms:
                if form not in pools:
                    relatives = survey.relatives(form)
                    pools[form] = add(relatives, False) if relatives else 0
                pooled.append(pools[form])

        places = np.concatenate([proposal.layout.places for proposal in proposals]).T
        lengths = np.array([len(proposal.forms) for proposal in proposals])
        self._used = places >= 0
        at = np.where(self._used, places + (np.cumsum(lengths) - lengths)[proposal_of], -1)
        self._own = np.array([*map(self.rows.__getitem__, every_form), 0])[at]
        self._pooled = np.array([*pooled, 0])[at]
        self._listed = np.array(listed, np.float32)
        layouts = dict.fromkeys(proposal.layout for proposal in proposals)
        masks = np.unique(np.concatenate([layout.masks for layout in layouts]))
        self._mask = np.searchsorted(masks, np.concatenate([p.layout.masks for p in proposals]).T)
        self.profiles = Profiles(evidence, masks.tolist())

    def _context(self, rows: Indexes, group: tuple[int, ...]) -> list[Floats]:
        """Return how often the forms occur, and how well and how badly their cells fit."""
        p = self.profiles
        own, masks = rows[list(group)], self._mask[list(group)]
        count, best, weight = (v[own].sum(axis=0) for v in (p.count, p.best_gain, p.weight))
        gain = p.gain[own, masks].sum(axis=0)
        loss = np.maximum(best - gain, 0)
        return [np.log1p(count), _squashed(gain), np.log1p(loss), loss / (weight + 2)]

    def attested(self, own_row: Indexes) -> list[Floats]:
        p, columns = self.profiles, []
        for group in _SLOT_GROUPS:
            rows = self._own[list(group)]
            columns += self._context(self._own, group)
            columns += [self._used[group[0]], (rows == own_row).any(axis=0)]
            columns += [v[rows].max(axis=0) for v in (self._listed, p.lower_share, p.determined)]
        return columns

    def pooled(self) -> list[Floats]:
        columns = []
        for group in _POOLED_GROUPS:
            columns += self._context(self._pooled, group)[1:]
            columns.append(np.log1p(self.profiles.types[self._pooled[list(group)]].sum(axis=0)))
        return columns


def _needs_relatives(survey: Survey, proposal: Proposal) -> bool:
    """Compounds are pooled for a lemma that is seen with articles and has no sure head."""
    head = proposal.listed_head
    if head and head.first_part >= FirstPart.IN_TEXT:
        return False
    evidence = survey.evidence(proposal.lemma)
    return evidence is not None and _LEAST_DETERMINED * evidence.cf <= sum(
        count for cue, count in evidence.cues.items() if cue in DETERMINED
    )


@lru_cache(maxsize=32768)
def _class_traits(layout: Layout) -> Floats:
    """Return each class's kind and gender number, then what it does."""
    return np.array([_traits_of_class(name) for name in layout.classes], np.float32)


@lru_cache(maxsize=4096)
def _traits_of_class(name: str) -> list[float]:
    declension = noun_class(name)
    plural = declension.plural
    return [
        inventory.kind_number(name),
        inventory.gender_number(name),
        *(declension.gender == gender for gender in (*GENDERS, None)),
        *(declension.singular in group for group in (("n", "en"), ("ns", "ens"), ("adj",))),
        plural is None,
        *(bool(plural and plural.add == add) for add in ("", "e", "er", "n", "en", "s", "nen")),
        bool(plural and plural.umlaut),
        bool(plural and plural.drop),
        inventory.kind_number(name) == inventory.OTHER_KIND,
    ]


def _endings(
    survey: Survey, proposals: list[Proposal], proposal_of: Indexes, classes: Indexes
) -> list[Floats]:
    """Return the priors from the seed's endings, backing off from long ones to short ones."""
    index = ending_index.load(survey.knowledge.endings.index())
    counts = index.counts([proposal.lemma for proposal in proposals])
    totals = counts[:, :, ending_index.TOTAL]
    shares = (counts[:, 0] + 0.5) / (totals[:, :1] + 25)
    priors = {}
    for length in range(1, ending_index.LETTERS + 1):
        shares = (counts[:, length] + _BACK_OFF * shares) / (totals[:, length, None] + _BACK_OFF)
        priors[length] = shares
    kind, gender = classes[0], classes[1] + ending_index.FIRST_GENDER
    columns = [
        np.log(priors[length][proposal_of, column] + 1e-4) / 3
        for length in (2, 4, ending_index.LETTERS)
        for column in (kind, gender)
    ]
    columns += [shares[proposal_of, kind], shares[proposal_of, gender]]
    added = np.array([len(proposal.word) - len(proposal.lemma) for proposal in proposals])
    for window in _WINDOWS:
        length = np.clip(window - added, 0, ending_index.LETTERS)[proposal_of]
        columns += [
            np.log1p(counts[proposal_of, length, kind]) / 2,
            np.log1p(totals[proposal_of, length]) / 2,
        ]
    columns.append((totals > 0).sum(axis=1)[proposal_of] / 4)
    return columns


def _head_matches(layout: Layout, head: Head | None) -> Floats:
    classes = tuple(name for lexeme in head.lexemes for name in lexeme.classes) if head else ()
    return _matches(layout, classes)


@lru_cache(maxsize=32768)
def _matches(layout: Layout, head_classes: tuple[str, ...]) -> Floats:
    return np.array([_match(name, head_classes) for name in layout.classes], np.float32)


@lru_cache(maxsize=65536)
def _match(name: str, head_classes: tuple[str, ...]) -> list[bool]:
    declension = noun_class(name)
    kindred = [c for c in map(noun_class, head_classes) if c.gender == declension.gender]
    return [
        bool(kindred),
        inventory.kind(name) in map(inventory.kind, head_classes),
        bool(kindred) and kindred[0].plural == declension.plural,
        any(other.plural for other in kindred),
        bool(kindred) and len(kindred) < len(head_classes),
    ]


def _head_traits(head: Head | None, word: str) -> tuple[float, ...]:
    if head is None:
        return (0,) * _HEAD_TRAITS
    return (
        1,
        head.first_part >= FirstPart.SEVERAL_WORDS,
        head.first_part / 2,
        min(len(head.form), 12) / 4,
        min(len(word) - len(head.form), 8) / 4,
        head.trust / 2,
    )


def _lemma_traits(survey: Survey, proposal: Proposal) -> tuple[float, ...]:
    bases = survey.listed_words(proposal.lemma)  # das Gendern, die Klimaneutrale
    return (
        *_head_traits(proposal.listed_head, proposal.word)[:-1],
        *_head_traits(proposal.derived_head, proposal.word),
        min(len(proposal.lemma), 16) / 6,
        any(base.pos == VERB and base.lemma == proposal.lemma for base in bases),
        any(base.pos in (VERB, ADJECTIVE) and base.lemma != proposal.lemma for base in bases),
    )


def _word_features(survey: Survey, words: list[str], profiles: Profiles, rows: Indexes) -> Floats:
    """Return what tells whether a word is a noun at all."""
    company = profiles.company[rows]
    return np.column_stack(
        [
            np.log1p(profiles.count[rows]),
            profiles.lower_share[rows],
            profiles.before_capital[rows],
            _squashed(profiles.best_gain[rows]),
            np.log1p(company),
            company / (profiles.weight[rows, None] + 1),
            np.array([_shape(survey, word) for word in words]),
        ]
    ).astype(np.float32)


def _shape(survey: Survey, word: str) -> tuple[float, ...]:
    evidence = survey.evidence(word) or Evidence()
    spelled = evidence.spelling(word)
    last = spelled.rpartition("-")[2]
    cuts = compounds.cuts(word)
    return (
        "-" in word,
        last[:2].isupper(),
        last[:1].islower(),
        last.isalpha() or "*" in word,
        min(len(last), 16) / 6,
        any(letter in VOWELS for letter in last.lower()),
        any(x.pos == NAME for _, tail in cuts if len(tail) > 3 for x in survey.listed_words(tail)),
        any(lexeme.pos == ADJECTIVE for lexeme in survey.listed_words(word)),
        any(lexeme.pos == VERB for lexeme in survey.listed_words(word)),
    )
