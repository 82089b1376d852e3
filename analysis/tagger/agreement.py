"""What a phrase's own words allow: its best reading in each case."""

import re
from collections.abc import Sequence
from functools import lru_cache
from math import log
from typing import NamedTuple

from ...grammar.context.cues import Determiner, Preposition
from ...grammar.inflection.cells import CASES
from ...grammar.inflection.noun_classes import noun_class
from ...grammar.lexeme import NOUN, Lexeme
from ...grammar.spelling import capitalised
from ..noun_readings import EVERY_CELL, PLURAL, SINGULAR
from .phrases import NOUN_TAGS, Phrase, cells_after, ending_of
from .words import Word

# Log odds. They trade trust in the lexicon against trust in the words around the noun.
_AGAINST_DETERMINER = -6.0
_AGAINST_ADJECTIVE = -3.0
_AGAINST_PREPOSITION = -4.0
_AGAINST_VERB = -1.5
_WRONG_CASE = -3.5  # the form is not in that case: writers drop endings, and so do tables
_BARE_SINGULAR = -1.0  # most singulars need an article
_BARE_INFINITIVE = -2.5  # without an article, Leuchten are lamps
_UNKNOWN_NOUN = {
    "candidate": 0.01,
    "converted": 0.01,
    "head": 0.002,
}  # the chance that such a guess is wrong
_UNKNOWN_NAME = 0.1
_MEASURE = 0.3
_NEUTER_SINGULAR = 0x0D0000  # without the genitive
_INFINITIVE_SHAPE = re.compile(r"(?:(?<!ung|inn|ion|tät)(?<!heit|keit)en|e[lr]n)$")
_INFINITIVE = 0.004
_CASE_MASKS = [0x111111 << case for case in range(len(CASES))]
_GOVERNED = {p: [case in p for case in CASES] for p in Preposition}
_PLURAL_VERBS = ("en", "ern", "eln", "sind", "tun")
_CLOSE = 1.25  # a case this near the best one is still open


class Options(NamedTuple):
    """Each list has an item for each case."""

    scores: list[float]  # halved: the model learns how much further to trust them
    lexemes: list[Lexeme | None]
    cells: list[int]
    open: str  # the cases that are about as good as the best: NA for nominative or accusative


def options_of(phrase: Phrase, word: Word, tag: str) -> Options:
    finite = None if phrase.preposition else phrase.clause.finite
    surroundings = (
        tag,
        phrase.determiner_type,
        phrase.ending,
        phrase.plural,
        phrase.preposition.role.preposition if phrase.preposition else None,
        (PLURAL if finite.lower.endswith(_PLURAL_VERBS) else SINGULAR) if finite else EVERY_CELL,
    )
    options: Options | None = word.memory.get(surroundings)
    if options is None:
        options = word.memory[surroundings] = _options(word, *surroundings)
    return options


def _options(
    word: Word,
    tag: str,
    determiner: Determiner | None,
    ending: str | None,
    counted: bool,
    governs: Preposition | None,
    subject: int,
) -> Options:
    modified = cells_after(determiner, ending) & (PLURAL if counted else EVERY_CELL)
    readings = _readings(word, tag, counted)
    rivals = []
    for lexeme, cells, share in readings:
        agreeing = modified
        if lexeme and noun_class(lexeme.classes[0]).adjectival:
            agreeing &= cells_after(determiner, ending_of(word.lower))
        base = log(share + 1e-9)
        if not determiner and tag == "NN" and cells & SINGULAR:
            is_infinitive = lexeme and lexeme.gender == "n" and lexeme.lemma.endswith("en")
            base += _BARE_SINGULAR + (_BARE_INFINITIVE if is_infinitive else 0)
        rivals.append((cells, agreeing, round(base, 1)))
    scores, winners, chosen, still_open = _contest(tuple(rivals), determiner, governs, subject)
    return Options(scores, [readings[n][0] for n in winners], chosen, still_open)


@lru_cache(maxsize=32768)
def _contest(
    rivals: tuple[tuple[int, int, float], ...],
    determiner: Determiner | None,
    governs: Preposition | None,
    subject: int,
) -> tuple[list[float], list[int], list[int], str]:
    """Find each case's best reading. Most nouns have the same rivals as many others."""
    determined = cells_after(determiner, None)
    scores, winners, chosen = [-99.0] * len(CASES), [0] * len(CASES), [0] * len(CASES)
    for rival, (cells, agreeing, base) in enumerate(rivals):
        kin = _same_number_and_gender(cells)
        for case, mask in enumerate(_CASE_MASKS):
            own = cells & mask
            score = base if own else base + _WRONG_CASE
            own = own or kin & mask
            if own & determined:
                own &= determined
            else:
                score += _AGAINST_DETERMINER
            if own & agreeing:
                own &= agreeing
            else:
                score += _AGAINST_ADJECTIVE
            if case == 0 and not own & subject:
                score += _AGAINST_VERB
            if score > scores[case]:
                scores[case], winners[case], chosen[case] = score, rival, own
    for case in range(len(CASES)):
        scores[case] += 0 if not governs or _GOVERNED[governs][case] else _AGAINST_PREPOSITION
        scores[case] /= 2
    least = max(scores) - _CLOSE
    still_open = "".join([case for case, s in zip("NGDA", scores, strict=True) if s > least])
    return scores, winners, chosen, still_open


def _readings(word: Word, tag: str, counted: bool) -> Sequence[tuple[Lexeme | None, int, float]]:
    """Return the lexicon's readings, and those that any noun may have."""
    nouns = word.nouns
    if tag not in NOUN_TAGS:
        return [(None, _pronoun_cells(word), 1.0)]
    known = nouns.source in ("listed", "learned")
    if tag == "NE" and not known:
        return [(None, SINGULAR, 1.0), (None, PLURAL, 0.05)]
    readings: list[tuple[Lexeme | None, int, float]] = [*nouns.readings]
    if tag == "NE":
        readings.append((None, SINGULAR, 1.0 if nouns.names else _UNKNOWN_NAME))
    elif not known:
        doubt = _UNKNOWN_NOUN.get(nouns.source, 0.1)
        readings += [(None, SINGULAR, doubt), (None, PLURAL, doubt / 4)]
    neuter = any(reading.cells & _NEUTER_SINGULAR for reading in nouns.readings)
    is_verb = "VVINF" in word.senses.tags or (not known and _INFINITIVE_SHAPE.search(word.lower))
    if is_verb and not neuter:
        infinitive = Lexeme(capitalised(word.text), NOUN, ("n:s:none",))
        readings.append((infinitive, _NEUTER_SINGULAR, _INFINITIVE))
    if counted and word.lower != "uhr":  # 53 Prozent, drei Glas
        readings += [
            (lexeme, _same_number_and_gender(cells) << len(CASES), share * _MEASURE)
            for lexeme, cells, share in nouns.readings
            if cells & _CASE_MASKS[0] & SINGULAR and (lexeme.gender != "f" or word.lower == "mark")
        ]
    return readings


_PRONOUN_CASES = {
    form: sum(_CASE_MASKS[CASES.index(case)] for case in cases.split())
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
_PRONOUN_NUMBERS = dict.fromkeys(("ich", "du", "er", "es", "man", "was", "dies"), SINGULAR)


def _pronoun_cells(word: Word) -> int:
    if word.lower in _PRONOUN_CASES:
        return _PRONOUN_CASES[word.lower] & _PRONOUN_NUMBERS.get(word.lower, EVERY_CELL)
    return cells_after(word.role.determiner, None)


def _same_number_and_gender(cells: int) -> int:
    spread = (cells | cells >> 1 | cells >> 2 | cells >> 3) & 0x111111
    return spread * 0xF
