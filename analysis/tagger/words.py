"""What the lexicon and the store's text say about one token, whatever its neighbours."""

import re
from dataclasses import dataclass
from functools import lru_cache
from math import log2
from struct import Struct
from typing import Any

from ...grammar.context.roles import Role, word_role
from ...grammar.lexeme import NAME, NOUN
from ...learner.evidence import Evidence
from ...store import View
from ..noun_readings import Nouns, noun_readings
from ..spellings import key_of
from .kinds import KNOWN, NO_VERB, ClauseRole, WordKind, kind_of
from .senses import NO_SENSES, Senses, senses_of
from .templates import number
from .usage import usage_features

_MISSPELLED = 2.0**-9  # a noun without its capital, or another word with one
_BITS_A_GRADE = 2.5
_LAST_GRADE = 3
_BORDERS = frozenset(",.;:!?–()") | {"--", "..."}
_CONJUNCTIONS = frozenset({"und", "oder", "sowie"})
_OWN_KIND = frozenset({"zu", "als", "wie", "um", "am"})  # their commonest tag says too little
_NO_NOUNS = Nouns([], "", [])
_SHAPES = ((r"[A-ZÄÖÜ]", "X"), (r"[^\W\d_X]", "x"), (r"\d", "9"), (r"(.)\1+", r"\1\1"))
_SHAPE_STEPS = [(re.compile(pattern), replacement) for pattern, replacement in _SHAPES]
_NUMBERS = Struct("6Q")
EDGE = _NUMBERS.pack(*[number("|")] * 3, NO_VERB, ClauseRole.EDGE, 0)


@dataclass(slots=True)
class Word:
    text: str
    lower: str
    role: Role
    nouns: Nouns
    senses: Senses
    genitive: bool  # whether, taken as an unlisted name, it ends in a genitive -s
    tags: list[str]  # those that the lexicon allows, likeliest first
    features: list[int]  # the word's own features, as numbers
    numbers: bytes  # for templates: its text, then the numbers of its `WordKind`
    memory: dict[object, Any]  # what later passes have worked out for it


def analyse(view: View, text: str, initial: bool = False) -> Word:
    """Return all that is known of a token without its neighbours.

    `initial` says that a capital may be owed to the start of the sentence.
    """
    small = text.lower()
    lower = small.replace("ß", "ss")
    capital = text != small
    case = "S" if initial else "X" if capital else "x"
    is_word = any(map(str.isalpha, text))
    nouns, senses, evidence = _NO_NOUNS, NO_SENSES, None
    if is_word:
        evidence = view.evidence.get(key_of(text))
        senses = senses_of(view, small, guess=case != "X" or "-" in text)
        if capital or (senses.source != "closed" and _is_listed_noun(view, small)):
            listed = senses.tags if senses.source == "listed" else ()
            nouns = noun_readings(view, text, by_endings=False, senses=listed)
    tags, kind = _kind(text, lower, case, nouns, senses)
    own = number(lower)
    if not is_word:
        name = number(_shape(text)) if any(map(str.isdigit, text)) else own
        clause_role = ClauseRole.BORDER if text in _BORDERS else ClauseRole.OTHER
        kind = WordKind(name, name, NO_VERB, clause_role, 0, kind.features)
    elif lower in _OWN_KIND:
        kind = kind._replace(top=own)
    elif text in _CONJUNCTIONS:
        kind = kind._replace(clause_role=ClauseRole.CONJUNCTION)
    role = word_role(small, False)
    features = [
        own,
        own ^ number(case),
        *kind.features,
        *_build(role, case, min(len(text), 12)),
        *_ends(capital, lower[1:][-4:]),
    ]
    if senses.source in ("", "base") and nouns.source != "listed":
        features += _unknown(capital, lower[-3:])
        features.append(number(f"start {capital} {lower[:2]}"))
        if not capital and is_word:
            features.append(number(f"infix {'ge' in lower[:-3]} {'zu' in lower[2:-4]} {lower[-1]}"))
    if evidence:
        features += usage_features(evidence, case)
    genitive = capital and not nouns.names and _is_genitive(view, text, evidence)
    numbers = _NUMBERS.pack(own, kind.name, kind.top, kind.verb, kind.clause_role, kind.look)
    return Word(text, lower, role, nouns, senses, genitive, tags, features, numbers, {})


def _kind(
    text: str, lower: str, case: str, nouns: Nouns, senses: Senses
) -> tuple[list[str], WordKind]:
    weights = _weights(nouns, senses, case)
    tags = sorted(weights, key=weights.__getitem__, reverse=True)
    most = weights[tags[0]] if tags else 1
    graded = [(t, min(int(log2(most / weights[t]) / _BITS_A_GRADE), _LAST_GRADE)) for t in tags]
    auxiliary = senses.tags.get("VAFIN") or senses.tags.get("VAINF") or senses.tags.get("VAPP")
    return tags, kind_of(
        tuple(graded),
        int(log2(most) / 3),
        case,
        ("xx" if case == "x" else "Xxx") if _is_plain(text) else _shape(text),
        (nouns.source, bool(nouns.names), senses.source),
        auxiliary.lemma if auxiliary else "",
        "" if tags else _ending(lower),
    )


@lru_cache(maxsize=4096)
def _build(role: Role, case: str, length: int) -> tuple[int, int]:
    return number(f"role {role.kind.name} {case}"), number(f"length {case} {length}")


@lru_cache(maxsize=32768)
def _ends(capital: bool, end: str) -> tuple[int, ...]:
    return (number(f"end {capital} {end}"), *_ends(capital, end[1:])) if end else ()


@lru_cache(maxsize=8192)
def _unknown(capital: bool, end: str) -> tuple[int, ...]:
    return (number(f"unknown {capital} {end}"), *_unknown(capital, end[1:])) if end else ()


def _is_genitive(view: View, text: str, evidence: Evidence | None) -> bool:
    """Tell whether an unlisted name ends in a genitive -s.

    Schröders is one because the text has Schröder more often; else the letters decide.
    """
    if len(text) < 5 or text[-1] != "s" or text[-2] == "s":
        return False
    stem = view.evidence.get(key_of(text[:-1]))
    if not stem and not evidence:
        return text[-2] in "bdfghklmnprt"
    return (stem.cf if stem else 0) > (evidence.cf if evidence else 0)


def _is_plain(text: str) -> bool:
    return len(text) > 2 and text.isalpha() and text[1:].islower()


def _is_listed_noun(view: View, form: str) -> bool:
    return any(record.pos in (NOUN, NAME) for record in view.listed.records(form))


def _weights(nouns: Nouns, senses: Senses, case: str) -> dict[str, float]:
    """Weigh each tag by its lexeme's frequency, and by whether the word's capital suits it."""
    other = _MISSPELLED if case == "X" else 1
    weights = {tag: sense.weight * other for tag, sense in senses.tags.items()}
    if case != "x" and nouns.source in KNOWN:
        weights.pop("VVINF", None)  # the noun wins over an infinitive: Schrauben are screws
    nominal = _MISSPELLED if case == "x" else 1
    if nouns.readings:
        sure = nouns.source in KNOWN
        weights["NN"] = nominal * (2.0 ** nouns.readings[0].lexeme.frequency if sure else 0.5)
    if nouns.names:
        weights["NE"] = nominal * 2.0 ** nouns.names[0].frequency
    return weights


def _shape(text: str) -> str:
    for pattern, replacement in _SHAPE_STEPS:
        text = pattern.sub(replacement, text)
    return text[:8]


def _ending(word: str) -> str:
    return next((end for end in ("en", "er", "es", "em", "e", "t") if word.endswith(end)), "")
