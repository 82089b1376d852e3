"""The second pass: each phrase's case, and with it the noun's lemma, gender and number."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import chain
from math import log

import numpy as np

from ...grammar.cells import CASES
from ...grammar.cues import Preposition
from ...grammar.lexeme import NOUN, Lexeme
from ...grammar.noun_classes import noun_class
from ...grammar.spelling import capitalised
from ..noun_readings import EVERY_CELL, PLURAL, SINGULAR
from . import chain as chains
from .phrases import NOUN_TAGS, Clause, Phrase, ending_of, find_phrases
from .words import Word

MODEL = "cases"

# Log odds. They trade trust in the lexicon against trust in the words around the noun.
_AGAINST_DETERMINER = -6.0
_AGAINST_ADJECTIVE = -3.0
_AGAINST_PREPOSITION = -4.0
_AGAINST_VERB = -1.5
_WRONG_CASE = -3.5  # the form is not in that case: writers drop endings, and so do tables
_BARE_SINGULAR = -1.0  # most singulars need an article
_BARE_INFINITIVE = -2.5  # without an article, Leuchten are lamps
_UNKNOWN_NOUN = {"candidate": 0.01, "head": 0.002}  # the chance that such a guess is wrong
_UNKNOWN_NAME = 0.1
_MEASURE = 0.3
_NEUTER_SINGULAR = 0x0D0000  # without the genitive
_INFINITIVE_SHAPE = re.compile(r"(?:(?<!ung|inn|ion|tät)(?<!heit|keit)en|e[lr]n)$")
_INFINITIVE = 0.004
_CASE_MASKS = [0x111111 << case for case in range(len(CASES))]
_GOVERNED = {p: [case in p for case in CASES] for p in Preposition}
_SUBJECTS = frozenset({"ich", "du", "er", "wir", "man", "wer"})
_PLURAL_VERBS = ("en", "ern", "eln", "sind", "tun")
_COPULAS = ("is", "war", "sind", "sei", "bin", "wär", "gewesen", "bleib", "blieb", "heiss")


class Link(IntEnum):
    """How a phrase follows the one before."""

    OTHER_CLAUSE = 0
    SAME_CLAUSE = 1
    APPOSITION = 2
    COORDINATION = 3
    COMPARISON = 4
    COMMA = 5


@dataclass(frozen=True, slots=True)
class Choice:
    """A phrase's best reading in one case."""

    score: float
    lexeme: Lexeme | None
    cells: int


@dataclass(frozen=True, slots=True)
class Slot:
    phrase: Phrase
    choices: list[Choice]  # by case
    link: Link
    features: list[str]


def slots(words: Sequence[Word], tags: Sequence[str]) -> list[Slot]:
    phrases = find_phrases(words, tags)
    choices = {p.head: _choices(p, words[p.head], tags[p.head]) for p in phrases}
    open_cases = {head: _open_cases(own) for head, own in choices.items()}
    found = []
    for previous, phrase in zip([None, *phrases], phrases, strict=False):
        link = _link(previous, phrase, words, tags)
        features = _features(phrase, link, words, tags, open_cases)
        found.append(Slot(phrase, choices[phrase.head], link, features))
    return found


def decide_cases(sentences: Sequence[Sequence[Slot]]) -> list[int]:
    """Return the cases of all sentences' slots in a row."""
    every = list(chain.from_iterable(sentences))
    if not every:
        return []
    model = chains.load(MODEL)
    scores = model.scores(
        chain.from_iterable(slot.features for slot in every), [len(s.features) for s in every]
    )
    scores += grammar_scores(every)
    links = np.array([slot.link for slot in every], np.intp)
    return model.decode(scores, links, list(map(len, sentences)))


def grammar_scores(every: Sequence[Slot]) -> chains.Floats:
    """Return what agreement alone says of each case. It is trusted by half; the model does more."""
    return np.array([[choice.score / 2 for choice in slot.choices] for slot in every], np.float32)


def _readings(word: Word, tag: str, phrase: Phrase) -> Sequence[tuple[Lexeme | None, int, float]]:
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
    if not neuter and _INFINITIVE_SHAPE.search(word.lower):
        infinitive = Lexeme(capitalised(word.text), NOUN, ("n:s:none",))
        readings.append((infinitive, _NEUTER_SINGULAR, _INFINITIVE))
    if phrase.plural and word.lower != "uhr":  # 53 Prozent, drei Glas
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
    return Phrase(0, determiner=word).agreement()[0]


def _choices(phrase: Phrase, word: Word, tag: str) -> list[Choice]:
    determined, modified = phrase.agreement()
    subject = _subject_cells(phrase.clause) if not phrase.preposition else EVERY_CELL
    bare = not phrase.determiner_type and tag == "NN"
    lexemes: list[Lexeme | None] = [None] * len(CASES)
    scores, chosen = [-99.0] * len(CASES), [0] * len(CASES)
    for lexeme, cells, share in _readings(word, tag, phrase):
        agreeing = modified
        if lexeme and noun_class(lexeme.classes[0]).adjectival:
            agreeing = phrase.agreement(ending_of(word.lower))[1] & modified
        number = SINGULAR if cells & SINGULAR else PLURAL
        base = log(share + 1e-9) + (_BARE_SINGULAR if bare and number == SINGULAR else 0)
        if bare and lexeme and lexeme.gender == "n" and lexeme.lemma.endswith("en"):
            base += _BARE_INFINITIVE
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
                scores[case], lexemes[case], chosen[case] = score, lexeme, own
    governs = phrase.preposition and phrase.preposition.role.preposition
    if governs:
        scores = [
            s if ok else s + _AGAINST_PREPOSITION
            for s, ok in zip(scores, _GOVERNED[governs], strict=True)
        ]
    return list(map(Choice, scores, lexemes, chosen))


def _same_number_and_gender(cells: int) -> int:
    spread = (cells | cells >> 1 | cells >> 2 | cells >> 3) & 0x111111
    return spread * 0xF


def _subject_cells(clause: Clause) -> int:
    if clause.finite is None:
        return EVERY_CELL
    return PLURAL if clause.finite.lower.endswith(_PLURAL_VERBS) else SINGULAR


def _open_cases(choices: Sequence[Choice]) -> str:
    """Name the cases that are about as good as the best: N-A for nominative or accusative."""
    least = max(choice.score for choice in choices) - 2.5
    return "".join(case for case, c in zip("NGDA", choices, strict=True) if c.score > least)


def _link(
    previous: Phrase | None, phrase: Phrase, words: Sequence[Word], tags: Sequence[str]
) -> Link:
    if previous is None:
        return Link.OTHER_CLAUSE
    between = [tag for tag in tags[previous.head + 1 : phrase.start] if tag not in ("$(", "ADV")]
    if not phrase.preposition and tags[phrase.head] in NOUN_TAGS:
        if not between and not phrase.modifiers and tags[previous.head] in NOUN_TAGS:
            return Link.APPOSITION
        if between[-1:] == ["KOKOM"]:
            return Link.COMPARISON
        if between == ["KON"] and previous.clause is phrase.clause:
            return Link.COORDINATION
        if between in (["$,"], ["$,", "KON"]) and not (
            phrase.clause.finite and not phrase.after_verb
        ):
            return Link.COMMA
    return Link.SAME_CLAUSE if previous.clause is phrase.clause else Link.OTHER_CLAUSE


def _verb_kind(clause: Clause) -> str:
    if not clause.verbs:
        return "none"
    full = [tag for _, tag in clause.verbs if tag[1] == "V"]
    helpers = [word.lower for word, tag in clause.verbs if tag[1] != "M"]
    copula = any(verb.startswith(_COPULAS) for verb in helpers)
    werden = any(verb.startswith(("werd", "wird", "wurd", "würd", "geword")) for verb in helpers)
    if copula or werden:
        return "passive" if "VVPP" in full else "verb" if full and werden else "copula"
    return "verb" if full else "haben"


def _features(
    phrase: Phrase, link: Link, words: Sequence[Word], tags: Sequence[str], cases: dict[int, str]
) -> list[str]:
    word, tag, clause, own = (
        words[phrase.head],
        tags[phrase.head],
        phrase.clause,
        cases[phrase.head],
    )
    kind = _verb_kind(clause)
    verb = next((w.lower[:5] for w, t in reversed(clause.verbs) if t[1] == "V"), "")
    features = [f"open {own}", f"head {word.lower}", f"link {link.name} {own}"]
    if phrase.preposition:
        preposition = phrase.preposition.lower
        return [
            *features,
            f"prep {preposition}",
            f"prep {preposition} {own}",
            f"prep {phrase.preposition.role.preposition}",
            f"prep {preposition} {verb}",
            f"prep {preposition} {kind}",
        ]
    before = tags[phrase.start - 1] if phrase.start else "|"
    determiner = phrase.determiner_type or ("adjective" if phrase.modifiers else tag)
    earlier = later = "none"  # the best other candidate for the subject on either side
    for other in clause.phrases:
        if other is phrase or other.preposition or "N" not in cases[other.head]:
            continue
        if (
            other.start
            and tags[other.start - 1] in (*NOUN_TAGS, "KON", "KOKOM")
            and (other is not clause.phrases[0] and tags[other.head] in NOUN_TAGS)
        ):
            continue
        sure = words[other.head].lower in _SUBJECTS or cases[other.head] == "N"
        if other.head < phrase.head:
            earlier = "sure" if sure or earlier == "sure" else "maybe"
        else:
            later = "sure" if sure or later == "sure" else "maybe"
    attached = link in (Link.APPOSITION, Link.COORDINATION, Link.COMPARISON)
    place = link.name if attached else f"{earlier} {later}"
    return [
        *features,
        "no prep",
        f"before {before}",
        f"before {before in NOUN_TAGS} {determiner}",
        f"before {before in NOUN_TAGS} {own}",
        f"after {tags[phrase.head + 1] if phrase.head + 1 < len(tags) else '|'}",
        f"determiner {determiner}",
        f"place {place}",
        f"place {place} {kind}",
        f"place {place} {phrase.after_verb} {tag in NOUN_TAGS}",
        f"place {place} {own}",
        f"earlier {earlier} {kind} {attached}",
        f"kind {kind} {phrase.after_verb}",
        f"verb {verb}",
        f"finite {clause.finite.lower if clause.finite else ''} {phrase.after_verb}",
    ]
