"""Describes a word by the features that tell whether it is a noun at all."""

import zlib
from collections.abc import Callable, Sequence
from functools import cache, lru_cache, partial
from math import log1p

import numpy as np

from ...grammar import compounds
from ...grammar.context.cues import CUES, DETERMINED, Situation
from ...grammar.heads import Cut, FirstPart, possible_heads
from ...grammar.lexeme import ADJECTIVE, NAME, NOUN, VERB, Lexeme
from ...grammar.spelling import VOWELS
from ..evidence import Evidence
from ..feature_table import FeatureTable, Row
from ..survey import Survey
from .lookalikes import AFTER_A_NAME, is_name
from .number_usage import cue_count
from .profiles import Indexes, Profiles, follows_determiners, squashed

_SHORTEST_TAIL = 3  # and one so short must be listed
_SAMPLE = 100  # of the types that end in a tail
_PLACES = frozenset(n for n, cue in enumerate(CUES) if cue.situation is Situation.PLACE)
_NO_TAIL: Cut[Lexeme] = Cut("", "", FirstPart.UNKNOWN, ())


def word_features(
    survey: Survey, words: Sequence[str], profiles: Profiles, rows: Indexes
) -> FeatureTable:
    """Return a row for each word; `rows` says where the profiles have them."""
    company, groups = profiles.company[rows], _cue_groups()
    tails, tail_traits = cache(partial(_as_tail, survey)), cache(partial(_tail_traits, survey))
    totals = {
        "count": np.log1p(profiles.count[rows]),
        "lower-case share": profiles.lower_share[rows],
        "share before a capital": profiles.before_capital[rows],
        "best gain": squashed(profiles.best_gain[rows]),
    }
    return FeatureTable.joined(
        FeatureTable.of_columns(totals),
        FeatureTable(tuple(f"count of {group}" for group in groups), np.log1p(company)),
        FeatureTable(
            tuple(f"share of {group}" for group in groups),
            company / (profiles.weight[rows, None] + 1),
        ),
        FeatureTable.of_rows(
            _spelling(survey, word) | _parts(survey, word, tails, tail_traits) for word in words
        ),
    )


@lru_cache(maxsize=1)
def _cue_groups() -> list[str]:
    """Name each column of `Profiles.company` by the first cue it counts and a checksum of all."""
    each_cue_once = [[Evidence(cues={number: 1})] for number in range(len(CUES))]
    columns = Profiles(each_cue_once, []).company.T
    groups = [[CUES[number].label for number in np.flatnonzero(c).tolist()] for c in columns]
    return [
        f"cues like {group[0]} ({zlib.crc32('|'.join(group).encode()):08x})" for group in groups
    ]


def _spelling(survey: Survey, word: str) -> Row:
    """Return how the word is spelled, and which other words it resembles."""
    evidence = survey.evidence(word) or Evidence()
    last = evidence.spelling(word).rpartition("-")[2]
    listed = {lexeme.pos for lexeme in survey.listed_words(word)}
    inhabitant = survey.evidence(word + "er")
    return {
        "has a hyphen": "-" in word,
        "last part starts with two capitals": last[:2].isupper(),
        "last part starts in lower case": last[:1].islower(),
        "last part has only letters": last.isalpha() or "*" in word,
        "length of the last part": min(len(last), 16) / 6,
        "last part has a vowel": not set(VOWELS).isdisjoint(last.lower()),
        "is a listed adjective": ADJECTIVE in listed,
        "is a listed verb": VERB in listed,
        "with -er before a capital": log1p(inhabitant.before_capital) / 2 if inhabitant else 0,
    }


def _parts(
    survey: Survey,
    word: str,
    tails: Callable[[str], list[Lexeme]],
    tail_traits: Callable[[str], Row],
) -> Row:
    """Return whether the word's parts are those of a noun (Schutzgeld) or a name (Karlsberg)."""
    cuts = list(possible_heads(word, tails, survey.first_part))
    cut = next((cut for cut in cuts if cut.first_part and cut.heads[0].pos == NOUN), _NO_TAIL)
    first = cut.first.removesuffix("-").rpartition("-")[2]
    stems = [stem for stem, _ in compounds.stems(first)]
    listed = {lexeme.pos for stem in stems for lexeme in survey.listed_words(stem)}
    return {
        "longest common tail": min(len(cut.form), 10) / 4,
        "ends in a listed name": any(cut.heads[-1].pos == NAME for cut in cuts),
        "first part: length": min(len(first), 10) / 4,
        "first part: is a listed noun": NOUN in listed,
        "first part: is another listed word": bool(listed - {NOUN, NAME}),
        "first part: is a name": NAME in listed or (not listed and is_name(survey, first)),
        **tail_traits(cut.form),
    }


def _as_tail(survey: Survey, form: str) -> list[Lexeme]:
    """Return the form as a noun if it is listed or used as one, and then the names that have it.

    Such a noun shows a compound even where its gender is too doubtful for a head.
    """
    evidence = survey.evidence(form) if len(form) >= _SHORTEST_TAIL else None
    if evidence is None:
        return []
    listed = sorted(survey.listed(form), key=lambda lexeme: lexeme.pos == NAME)
    is_listed_noun = listed and listed[0].pos == NOUN
    if is_listed_noun or len(form) == _SHORTEST_TAIL or not follows_determiners(evidence):
        return listed
    return [Lexeme(form.capitalize(), NOUN, (), evidence.cf.bit_length()), *listed]


def _tail_traits(survey: Survey, form: str) -> Row:
    """Return how a tail is used alone, and how many listed names and nouns end in it."""
    evidence = survey.evidence(form) or Evidence() if form else Evidence()
    longer = survey.types_ending_in(form)[:_SAMPLE] if form else ()
    entered = filter(survey.may_be_entered, longer)
    listed = [lexeme.pos for word in entered for lexeme in survey.listed(word)[:1]]
    return {
        "tail: occurrences": log1p(evidence.cf) / 4,
        "tail: share with a determiner": cue_count(evidence, DETERMINED) / (evidence.cf + 1),
        "tail: share after a name": cue_count(evidence, AFTER_A_NAME) / (evidence.cf + 1),
        "tail: share as a place": cue_count(evidence, _PLACES) / (evidence.cf + 1),
        "tail: longer types": log1p(len(longer)) / 2,
        "tail: listed names": log1p(listed.count(NAME)),
        "tail: listed nouns": log1p(listed.count(NOUN)) / 2,
    }
