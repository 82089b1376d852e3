"""What a phrase's own words allow: its best reading in each case."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum, auto
from functools import lru_cache
from math import log
from struct import Struct
from typing import Any, NamedTuple

from ...grammar.context.cues import Determiner, Preposition
from ...grammar.inflection.cell_sets import ALL_CELLS, PLURAL_CELLS, SINGULAR_CELLS, CellSet
from ...grammar.inflection.cells import CASES
from ...grammar.inflection.noun_classes import noun_class
from ...grammar.lexeme import NOUN, Lexeme
from ...grammar.spelling import capitalised
from ...grammar.words.government import MEASURE_NOUNS
from .choices import KNOWN
from .phrases import NOUN_TAGS, Phrase, cells_after, ending_of
from .words import Word

# Log odds. They trade trust in the lexicon against trust in the words around the noun.
_AGAINST_DETERMINER = -6.0
_AGAINST_ADJECTIVE = -3.0
_AGAINST_PREPOSITION = -4.0
_AGAINST_VERB = -1.5
_WRONG_CASE = -3.5  # the form is not in that case: writers drop endings, and so do tables
_HINTED = 2.0
_RULED_OUT = -20.0
_BARE_SINGULAR = -1.0  # most singulars need an article
_BARE_INFINITIVE = -2.5  # an infinitive as a noun needs one even more: bare Leuchten are lamps
# The chance that a guessed noun is wrong, by the source of the guess.
_UNKNOWN_NOUN = {"candidate": 0.01, "converted": 0.01, "head": 0.002, "suffix": 0.002}
_UNKNOWN_NAME = 0.1
_MEASURE = 0.3
_INFINITIVE_CELLS = CellSet.of(genders=["n"], numbers=["sg"], cases=["nom", "dat", "acc"])
_NOMINATIVE_SINGULAR = CellSet.of(numbers=["sg"], cases=["nom"])
_INFINITIVE_SHAPE = re.compile(r"(?:(?<!ung|inn|ion|tät)(?<!heit|keit)en|e[lr]n)$")
_INFINITIVE = 0.004
_CASE_BITS = [int(CellSet.of(cases=[case])) for case in CASES]
_SINGULAR_BITS = int(SINGULAR_CELLS)
_GOVERNED = {p: [case in p for case in CASES] for p in Preposition}
_PLURAL_VERBS = ("en", "ern", "eln", "sind", "tun")
_PLACING = frozenset({"in", "im", "auf", "an", "unter"})
_STEPS = 4  # to a unit of log odds; with fewer, more nouns share their options
BY_CASE = Struct(f"{len(CASES)}f")
_CLOSE = 1.25  # a case this near the best one is still open


class _Hint(IntEnum):
    """What a noun's surroundings say of its meaning."""

    MEASURE = auto()  # another noun follows: zwei Dosen Tomaten
    THING = auto()  # rather than an adjective for a person: in den Armen, mit offenen Armen


class Options(NamedTuple):
    """A phrase's best reading in each case. Each sequence has an item for each case."""

    scores: bytes  # as `BY_CASE`, and halved: the model learns how much further to trust them
    winners: Sequence[int]  # places among the head's readings
    cells: Sequence[int]  # the bits of a `CellSet`
    open: str  # the cases that are about as good as the best: NA for nominative or accusative


class _Rival(NamedTuple):
    """All that matters of a reading for its agreement."""

    cells: CellSet
    odds: float  # the log of its share
    bare: float  # log odds without a determiner
    ending: str | None  # if it declines like an adjective
    is_measure: bool
    is_person: bool


class _Surroundings(NamedTuple):
    determiner: Determiner | None
    ending: str | None
    counted: bool
    governs: Preposition | None
    subject: CellSet
    hint: _Hint | None


class _Contests(dict[tuple[Any, ...], Options]):
    """The options of some rivals, by their surroundings. Most nouns share theirs with many."""

    def __init__(self, rivals: tuple[tuple[Any, ...], ...], is_sure: bool) -> None:
        self._rivals, self._is_sure = tuple(map(_Rival._make, rivals)), is_sure

    def __missing__(self, surroundings: tuple[Any, ...]) -> Options:
        options = self[surroundings] = _options(
            self._rivals, self._is_sure, _Surroundings(*surroundings)
        )
        return options


_contests = lru_cache(maxsize=16384)(_Contests)
Lexemes = tuple[Lexeme | None, ...]


@dataclass(slots=True)
class _Head:
    """A word's rival readings under one tag, with or without a number before it."""

    tag: str
    counted: bool
    lexemes: Lexemes
    contests: _Contests
    other: "_Head | None"  # the same word's next; most have none, and need no container


def options_of(
    phrase: Phrase, words: Sequence[Word], tags: Sequence[str]
) -> tuple[Lexemes, Options]:
    """Return the readings of a phrase's head, and the best of them in each case."""
    word, tag = words[phrase.head], tags[phrase.head]
    known = word.rivals
    while known and (known.tag != tag or known.counted != phrase.plural):
        known = known.other
    if not known:
        known = word.rivals = _rivals(word, tag, phrase.plural)
    lexemes = known.lexemes
    preposition = phrase.preposition
    finite = None if preposition else phrase.clause.finite
    determiner = phrase.determiner or preposition
    surroundings = (  # a plain tuple, since one is made for each phrase
        determiner.role.determiner if determiner else None,
        phrase.ending,
        phrase.plural,
        preposition.role.preposition if preposition else None,
        (PLURAL_CELLS if finite.lower.endswith(_PLURAL_VERBS) else SINGULAR_CELLS)
        if finite
        else ALL_CELLS,
        _hint(phrase, tags) if len(lexemes) > 1 else None,
    )
    return lexemes, known.contests[surroundings]


def _rivals(word: Word, tag: str, counted: bool) -> _Head:
    lexemes, rivals = [], []
    for lexeme, cells, share in _readings(word, tag, counted):
        bare = _BARE_SINGULAR if tag == "NN" and _SINGULAR_BITS & int(cells) else 0
        ending, is_measure, is_person = None, False, False
        if lexeme:
            is_measure = lexeme.lemma in MEASURE_NOUNS
            if noun_class(lexeme.classes[0]).adjectival:
                ending, is_person = ending_of(word.lower), lexeme.gender != "n"
            elif bare and lexeme.lemma.endswith("en") and lexeme.gender == "n":
                bare += _BARE_INFINITIVE
        lexemes.append(lexeme)
        odds = round(log(share + 1e-9) * _STEPS) / _STEPS
        # The fields of a `_Rival`, which is made only if no other word has had these.
        rivals.append((cells, odds, bare, ending, is_measure, is_person))
    is_sure = tag not in NOUN_TAGS and word.lower in _PRONOUN_CASES
    return _Head(tag, counted, tuple(lexemes), _contests(tuple(rivals), is_sure), word.rivals)


def _hint(phrase: Phrase, tags: Sequence[str]) -> _Hint | None:
    after = phrase.head + 1
    if after < len(tags) and tags[after] == "NN":
        return _Hint.MEASURE
    if phrase.preposition and phrase.preposition.lower in _PLACING:
        return _Hint.THING
    is_described = phrase.modifiers and tags[phrase.modifiers[-1]] != "ART"
    return _Hint.THING if is_described else None


def pronoun_options(cells: CellSet) -> Options:
    """Return the options of a pronoun that is known to have these cells."""
    options = _contest([(cells, ALL_CELLS, 0.0)], None, None, ALL_CELLS)
    pairs = zip(BY_CASE.unpack(options.scores), "NGDA", strict=True)
    scores = [score if own == options.open else _RULED_OUT for score, own in pairs]
    return options._replace(scores=BY_CASE.pack(*scores))


def _options(rivals: Sequence[_Rival], is_sure: bool, around: _Surroundings) -> Options:
    """Return the options of these rivals. `is_sure` says that the form allows no other cases."""
    determiner = around.determiner
    modified = cells_after(determiner, around.ending)
    if around.counted:
        modified &= PLURAL_CELLS
    weighed = []
    for rival in rivals:
        agreeing = modified & cells_after(determiner, rival.ending) if rival.ending else modified
        odds = rival.odds if determiner else rival.odds + rival.bare
        if around.hint is _Hint.MEASURE and rival.is_measure:
            odds += _HINTED
        elif around.hint is _Hint.THING and rival.is_person:
            odds -= _HINTED
        weighed.append((rival.cells, agreeing, odds))
    options = _contest(weighed, determiner, around.governs, around.subject)
    if not is_sure:
        return options
    pairs = zip(BY_CASE.unpack(options.scores), _CASE_BITS, strict=True)  # wem is never a subject
    scores = [score if rivals[0].cells & bits else score + _WRONG_CASE for score, bits in pairs]
    return options._replace(scores=BY_CASE.pack(*scores))


def _contest(
    rivals: Sequence[tuple[CellSet, CellSet, float]],
    determiner: Determiner | None,
    governs: Preposition | None,
    subject: CellSet,
) -> Options:
    """Return each case's score, best rival and cells, and the cases that are still open.

    A rival is a reading's cells, the cells that its modifiers allow, and its log share.
    """
    determined, as_subject = int(cells_after(determiner, None)), int(subject)
    scores, winners, chosen = [-99.0] * len(CASES), [0] * len(CASES), [0] * len(CASES)
    for rival, (cells, modified, base) in enumerate(rivals):
        # Plain integers are faster.
        bits, kin, agreeing = int(cells), int(cells.in_every_case()), int(modified)
        for case, case_bits in enumerate(_CASE_BITS):
            own = bits & case_bits
            score = base if own else base + _WRONG_CASE
            own = own or kin & case_bits
            if own & determined:
                own &= determined
            else:
                score += _AGAINST_DETERMINER
            if own & agreeing:
                own &= agreeing
            else:
                score += _AGAINST_ADJECTIVE
            if case == 0 and not own & as_subject:
                score += _AGAINST_VERB
            if score > scores[case]:
                scores[case], winners[case], chosen[case] = score, rival, own
    for case in range(len(CASES)):
        scores[case] += 0 if not governs or _GOVERNED[governs][case] else _AGAINST_PREPOSITION
        scores[case] /= 2
    least = max(scores) - _CLOSE
    still_open = "".join([case for case, s in zip("NGDA", scores, strict=True) if s > least])
    return Options(BY_CASE.pack(*scores), tuple(winners), tuple(chosen), still_open)


def _readings(
    word: Word, tag: str, counted: bool
) -> Sequence[tuple[Lexeme | None, CellSet, float]]:
    """Return the lexicon's readings, and those that any noun may have."""
    nouns = word.nouns
    if tag not in NOUN_TAGS:
        return [(None, _pronoun_cells(word), 1.0)]
    known = nouns.source in KNOWN
    if tag == "NE" and not known:
        return [(None, SINGULAR_CELLS, 1.0), (None, PLURAL_CELLS, 0.05)]
    readings: list[tuple[Lexeme | None, CellSet, float]] = [*nouns.readings]
    if tag == "NE":
        readings.append((None, SINGULAR_CELLS, 1.0 if nouns.names else _UNKNOWN_NAME))
    elif not known:
        doubt = _UNKNOWN_NOUN.get(nouns.source, 0.1)
        readings += [(None, SINGULAR_CELLS, doubt), (None, PLURAL_CELLS, doubt / 4)]
    is_verb = "VVINF" in word.senses.tags or (not known and _INFINITIVE_SHAPE.search(word.lower))
    if is_verb and not any(reading.cells & _INFINITIVE_CELLS for reading in nouns.readings):
        infinitive = Lexeme(
            capitalised(word.form if word.caseless else word.text), NOUN, ("n:s:none",)
        )
        readings.append((infinitive, _INFINITIVE_CELLS, _INFINITIVE))
    if counted and word.lower != "uhr":  # a measure stays singular after a number: drei Glas
        readings += [
            (lexeme, _plural_of(cells), share * _MEASURE)
            for lexeme, cells, share in nouns.readings
            if cells & _NOMINATIVE_SINGULAR and (lexeme.gender != "f" or word.lower == "mark")
        ]
    return readings


_PRONOUN_CASES = {
    form: CellSet.of(cases=cases.split())
    for cases, forms in {
        "nom": "ich du er wir man wer",
        "dat": "mir dir ihm ihnen wem denen",
        "acc": "mich dich ihn wen",
        "gen": "dessen deren derer wessen",
        "nom acc": "sie es was dies alles 's",
        "dat acc": "uns euch sich einander",
        "nom dat": "ihr",
    }.items()
    for form in forms.split()
}
_PRONOUN_NUMBERS = dict.fromkeys(("ich", "du", "er", "es", "man", "was", "dies"), SINGULAR_CELLS)


def _pronoun_cells(word: Word) -> CellSet:
    if word.lower in _PRONOUN_CASES:
        return _PRONOUN_CASES[word.lower] & _PRONOUN_NUMBERS.get(word.lower, ALL_CELLS)
    return cells_after(word.role.determiner, None)


@lru_cache(maxsize=1024)
def _plural_of(cells: CellSet) -> CellSet:
    """Return the whole plural of each gender that the cells have."""
    return CellSet.of(genders=[gender for gender, _ in cells.members()], numbers=["pl"])
