"""Describes noun hypotheses by named features: endings, heads, cues and absent forms."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain
from math import log1p

import numpy as np

from ...grammar.inflection.cells import GENDERS
from ...grammar.inflection.noun_classes import noun_class
from ...grammar.lexeme import ADJECTIVE, VERB
from .. import ending_index
from ..evidence import Evidence
from ..feature_table import Columns, FeatureTable, Floats, Row, prefixed
from ..survey import FirstPart, Head, Survey
from . import inventory
from .inventory import BASE, DATIVE_PLURAL, OBLIQUES, PLURAL, Layout
from .profiles import Indexes, Profiles, follows_determiners, squashed
from .proposals import Proposal
from .word_features import word_features

_BACK_OFF = 2.0  # how many lemmas an ending needs to outvote the next shorter one
_WINDOWS = (3, 5, 7)  # letters of the form, so that rival lemmas are compared on equal terms
# A slot is the place of one distinct form in a paradigm. These groups are described together.
_SINGULAR_GROUPS = {"base": (BASE,), "oblique": OBLIQUES}
_SLOT_GROUPS = {**_SINGULAR_GROUPS, "plural": (PLURAL,), "dative plural": (DATIVE_PLURAL,)}
_POOLED_GROUPS = {**_SINGULAR_GROUPS, "plural": (PLURAL, DATIVE_PLURAL)}


@dataclass(frozen=True, slots=True)
class Features:
    """The features of a batch. Hypotheses are ordered by word, then proposal, then class."""

    hypotheses: FeatureTable  # a row for each hypothesis
    words: FeatureTable  # a row for each word
    starts: Indexes  # each word's first hypothesis
    proposal_of: Indexes  # for each hypothesis
    class_of: Indexes  # its place among the proposal's classes
    proposals: list[Proposal]


def describe(survey: Survey, proposals_by_word: Sequence[Sequence[Proposal]]) -> Features:
    """Return the features of these words, and of each class of each of their proposals."""
    proposals = list(chain.from_iterable(proposals_by_word))
    sizes = np.array([len(proposal.layout.classes) for proposal in proposals])
    proposal_of = np.repeat(np.arange(len(proposals)), sizes)
    firsts = np.cumsum(sizes) - sizes
    counts = np.array([len(own) for own in proposals_by_word])
    first_proposals = np.cumsum(counts) - counts
    word_of = np.repeat(np.arange(len(counts)), counts)[proposal_of]
    classes = FeatureTable(
        tuple(_traits_of_class(proposals[0].layout.classes[0])),
        np.concatenate([_class_traits(proposal.layout) for proposal in proposals]),
    ).columns()
    # These two only pick the counts of endings; the network does not see them.
    kinds, genders = (classes.pop(key).astype(np.intp) for key in ("kind number", "gender number"))
    words = [own[0].word for own in proposals_by_word]

    forms = _Forms(survey, proposals, proposal_of)
    own_rows = np.array([forms.rows[word] for word in words])
    hypotheses = FeatureTable.of_columns(
        prefixed("class", classes),
        forms.attested(own_rows[word_of]),
        forms.pooled(),
        forms.of_head(),
        _endings(survey, proposals, proposal_of, kinds, genders),
        prefixed("listed head", _head_matches(proposals, [p.listed_head for p in proposals])),
        prefixed("derived head", _head_matches(proposals, [p.derived_head for p in proposals])),
        _proposal_traits(survey, proposals, proposal_of),
    )
    return Features(
        hypotheses=hypotheses,
        words=word_features(survey, words, forms.profiles, own_rows),
        starts=firsts[first_proposals],
        proposal_of=proposal_of,
        class_of=np.arange(len(proposal_of)) - firsts[proposal_of],
        proposals=proposals,
    )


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
        of_head: list[int] = []
        for proposal in proposals:
            start = len(proposal.word) - len(head.form) if (head := proposal.head) else 0
            for form in proposal.forms if start else ():
                if (tail := form[start:]) not in self.rows:
                    found = survey.evidence(tail)
                    self.rows[tail] = add((found,), False) if found else 0
                of_head.append(self.rows[tail])
            of_head += [] if start else [0] * len(proposal.forms)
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
        self._of_head = np.array([*of_head, 0])[at]
        self._listed = np.array(listed, np.float32)
        layouts = dict.fromkeys(proposal.layout for proposal in proposals)
        masks = np.unique(np.concatenate([layout.masks for layout in layouts]))
        self._mask = np.searchsorted(masks, np.concatenate([p.layout.masks for p in proposals]).T)
        self.profiles = Profiles(evidence, masks.tolist())

    def _context(self, rows: Indexes, group: tuple[int, ...]) -> Columns:
        """Return how often the forms occur, and how well and how badly their cells fit."""
        p = self.profiles
        own, masks = rows[list(group)], self._mask[list(group)]
        count, best, weight = (v[own].sum(axis=0) for v in (p.count, p.best_gain, p.weight))
        gain = p.gain[own, masks].sum(axis=0)
        loss = np.maximum(best - gain, 0)
        return {
            "count": np.log1p(count),
            "gain": squashed(gain),
            "loss": np.log1p(loss),
            "relative loss": loss / (weight + 2),
        }

    def attested(self, own_row: Indexes) -> Columns:
        """Return what the text shows of the forms themselves, for each group of slots."""
        columns: Columns = {}
        is_unlisted = 1 - self._listed[own_row]  # a listed word is judged as if it were not
        for name, group in _SLOT_GROUPS.items():
            rows = self._own[list(group)]
            found = self._context(self._own, group) | {
                "is in the paradigm": self._used[group[0]],
                "is the word": (rows == own_row).any(axis=0),
                "is listed": self._listed[rows].max(axis=0) * is_unlisted,
                "lower-case share": self.profiles.lower_share[rows].max(axis=0),
                "share with a determiner": self.profiles.determined[rows].max(axis=0),
            }
            columns |= prefixed(name, found)
        return columns

    def pooled(self) -> Columns:
        """Return what the text shows of compounds that end in the forms, for each group."""
        columns: Columns = {}
        for name, group in _POOLED_GROUPS.items():
            found = self._context(self._pooled, group)
            del found["count"]
            found["types"] = np.log1p(self.profiles.types[self._pooled[list(group)]].sum(axis=0))
            columns |= prefixed(f"compounds in {name}", found)
        return columns

    def of_head(self) -> Columns:
        """Return what the text shows of the head alone, if it inflected in the same way."""
        columns: Columns = {}
        for name, group in _POOLED_GROUPS.items():
            columns |= prefixed(f"head in {name}", self._context(self._of_head, group))
        return columns


def _needs_relatives(survey: Survey, proposal: Proposal) -> bool:
    """Tell whether to consult the compounds that end in this lemma.

    They are consulted if the lemma is seen with articles and has no sure head.
    """
    head = proposal.listed_head
    if head and head.first_part >= FirstPart.IN_TEXT:
        return False
    evidence = survey.evidence(proposal.lemma)
    return evidence is not None and follows_determiners(evidence)


@lru_cache(maxsize=32768)
def _class_traits(layout: Layout) -> Floats:
    """Return a row of `_traits_of_class` for each class of the layout."""
    return np.array([[*_traits_of_class(name).values()] for name in layout.classes], np.float32)


@lru_cache(maxsize=4096)
def _traits_of_class(name: str) -> Row:
    """Return a noun class's gender, and how it forms its singular and its plural."""
    declension = noun_class(name)
    plural = declension.plural
    return {
        "kind number": inventory.kind_number(name),
        "gender number": inventory.gender_number(name),
        **{
            f"gender {gender or 'none'}": declension.gender == gender for gender in (*GENDERS, None)
        },
        **{
            f"singular {'/'.join(group)}": declension.singular in group
            for group in (("n", "en"), ("ns", "ens"), ("adj",))
        },
        "no plural": plural is None,
        **{
            f"plural adds {add or 'nothing'}": bool(plural and plural.add == add)
            for add in ("", "e", "er", "n", "en", "s", "nen")
        },
        "plural has an umlaut": bool(plural and plural.umlaut),
        "plural drops letters": bool(plural and plural.drop),
        "rare kind": inventory.kind_number(name) == inventory.OTHER_KIND,
    }


def _endings(
    survey: Survey,
    proposals: list[Proposal],
    proposal_of: Indexes,
    kinds: Indexes,
    genders: Indexes,
) -> Columns:
    """Return how common each hypothesis's kind and gender are among seed nouns that end alike.

    A long ending that few lemmas have leans on the next shorter one.
    """
    index = ending_index.load(survey.knowledge.endings.index())
    counts = index.counts([proposal.lemma for proposal in proposals])
    totals = counts[:, :, ending_index.TOTAL]
    shares = (counts[:, 0] + 0.5) / (totals[:, :1] + 25)
    priors = {}
    for length in range(1, ending_index.LETTERS + 1):
        shares = (counts[:, length] + _BACK_OFF * shares) / (totals[:, length, None] + _BACK_OFF)
        priors[length] = shares
    places = {"kind": kinds, "gender": genders + ending_index.FIRST_GENDER}
    columns: Columns = {
        f"last {length} letters: log share of the {name}": np.log(
            priors[length][proposal_of, place] + 1e-4
        )
        / 3
        for length in (2, 4, ending_index.LETTERS)
        for name, place in places.items()
    }
    for name, place in places.items():
        columns[f"ending: share of the {name}"] = shares[proposal_of, place]
    added = np.array([len(proposal.word) - len(proposal.lemma) for proposal in proposals])
    for window in _WINDOWS:
        length = np.clip(window - added, 0, ending_index.LETTERS)[proposal_of]
        alike = {
            "lemmas of the kind": np.log1p(counts[proposal_of, length, kinds]) / 2,
            "all lemmas": np.log1p(totals[proposal_of, length]) / 2,
        }
        columns |= prefixed(f"last {window} letters of the form", alike)
    columns["ending: longest in the seed"] = (totals > 0).sum(axis=1)[proposal_of] / 4
    return columns


def _head_matches(proposals: list[Proposal], heads: list[Head | None]) -> dict[str, Floats]:
    """Return how well each hypothesis agrees with the head that is given for its proposal."""
    blocks = [
        _matches(proposal.layout, tuple(c for x in head.lexemes for c in x.classes) if head else ())
        for proposal, head in zip(proposals, heads, strict=True)
    ]
    names = tuple(_match(proposals[0].layout.classes[0], ()))
    return FeatureTable(names, np.concatenate(blocks)).columns()


@lru_cache(maxsize=32768)
def _matches(layout: Layout, head_classes: tuple[str, ...]) -> Floats:
    """Return a row of `_match` for each class of the layout."""
    return np.array([[*_match(name, head_classes).values()] for name in layout.classes], np.float32)


@lru_cache(maxsize=65536)
def _match(name: str, head_classes: tuple[str, ...]) -> Row:
    """Return what a noun class has in common with the classes of a head."""
    declension = noun_class(name)
    kindred = [c for c in map(noun_class, head_classes) if c.gender == declension.gender]
    return {
        "same gender": bool(kindred),
        "same kind": inventory.kind(name) in map(inventory.kind, head_classes),
        "same plural": bool(kindred) and kindred[0].plural == declension.plural,
        "has a plural": any(other.plural for other in kindred),
        "has another gender too": bool(kindred) and len(kindred) < len(head_classes),
    }


def _proposal_traits(survey: Survey, proposals: list[Proposal], proposal_of: Indexes) -> Columns:
    """Return what all hypotheses of a proposal share: the traits of its heads and its lemma."""

    def spread(rows: Iterable[Row]) -> dict[str, Floats]:
        table = FeatureTable.of_rows(rows)
        return FeatureTable(table.names, table.values[proposal_of]).columns()

    listed = spread(_head_traits(survey, p.listed_head, p.word) for p in proposals)
    del listed["trust"], listed["plural is open"]  # always 0 for a listed head
    return {
        **prefixed("listed head", listed),
        **prefixed(
            "derived head", spread(_head_traits(survey, p.derived_head, p.word) for p in proposals)
        ),
        **prefixed("lemma", spread(_lemma_traits(survey, p.lemma) for p in proposals)),
    }


def _head_traits(survey: Survey, head: Head | None, word: str) -> Row:
    """Return how convincing it is that the word is a compound with this head."""
    if head is None:
        return _NO_HEAD
    evidence = survey.evidence(head.form)
    return _traits_of_head(head, word, evidence.cf if evidence else 0)


def _traits_of_head(head: Head, word: str, occurrences: int) -> Row:
    return {
        "exists": 1,
        "first part is known": head.first_part >= FirstPart.SEVERAL_WORDS,
        "grade of the first part": head.first_part / 2,
        "length": min(len(head.form), 12) / 4,
        "length of the first part": min(len(word) - len(head.form), 8) / 4,
        "trust": head.trust / 2,
        "occurrences": log1p(occurrences) / 4,
        "plural is open": bool(head.lexemes) and head.lexemes[0].plural_open,
    }


_NO_HEAD: Row = dict.fromkeys(_traits_of_head(Head("", FirstPart.UNKNOWN, (), trust=0), "", 0), 0.0)


def _lemma_traits(survey: Survey, lemma: str) -> Row:
    """Return the lemma's length, and whether it is a verb or adjective used as a noun."""
    bases = survey.listed_words(lemma)  # das Gendern, die Klimaneutrale
    return {
        "length": min(len(lemma), 16) / 6,
        "is an infinitive": any(base.pos == VERB and base.lemma == lemma for base in bases),
        "is an inflected verb or adjective": any(
            base.pos in (VERB, ADJECTIVE) and base.lemma != lemma for base in bases
        ),
    }
