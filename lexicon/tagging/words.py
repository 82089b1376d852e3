"""What the lexicon and the store's text say about one token, whatever its neighbours."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from math import log2, sqrt
from struct import Struct
from typing import Any

from ...grammar.contexts import CONTEXTS, Left, Right
from ...grammar.cues import CUES
from ...grammar.lexeme import NAME, NOUN
from ...grammar.roles import Role, word_role
from ...learner.evidence import Evidence
from ...store import View
from ..keys import key_of
from ..noun_readings import Nouns, noun_readings
from .senses import NO_SENSES, Senses, senses_of
from .templates import number

_MISSPELLED = 2.0**-9  # a noun without its capital, or another word with one
_KNOWN = ("listed", "learned")
_BORDERS = frozenset(",.;:!?–()") | {"--", "..."}
_OPENERS = frozenset({"KOUS", "KOUI", "PRELS", "PRELAT", "PWS", "PWAV", "PWAT"})
_OWN_KIND = frozenset({"zu", "als", "wie", "um", "am"})  # their commonest tag says too little
_NO_NOUNS = Nouns([], "", [])
_SHAPES = ((r"[A-ZÄÖÜ]", "X"), (r"[^\W\d_X]", "x"), (r"\d", "9"), (r"(.)\1+", r"\1\1"))
_SHAPE_STEPS = [(re.compile(pattern), replacement) for pattern, replacement in _SHAPES]
_DETERMINED = frozenset(number for number, cue in enumerate(CUES) if cue.has_determiner)
_TESTS: dict[str, Callable[[Left, Right], bool]] = {
    "attribute": lambda left, right: right is Right.CAPITAL and Left.OTHER < left < Left.ZU,
    "zu": lambda left, right: left is Left.ZU,
    "subject": lambda left, right: Left.ICH <= left <= Left.IHR,
    "final": lambda left, right: right is Right.CLAUSE_END,
    "auxiliary": lambda left, right: right is Right.AUXILIARY,
    "sehr": lambda left, right: left is Left.SEHR,
}
_COMPANY = {
    name: frozenset(number for number, context in enumerate(CONTEXTS) if test(*context))
    for name, test in _TESTS.items()
}


class Place(IntEnum):
    """What a word is to its clause."""

    OTHER = 0
    CAPITAL = 1
    ATTRIBUTE = 2  # perhaps
    PREPOSITION = 3
    CONJUNCTION = 4
    OPENER = 5  # perhaps of a subordinate clause
    FINITE = 6
    BORDER = 7
    EDGE = 8


_NUMBERS = Struct("6Q")
NO_VERB = 0
EDGE = _NUMBERS.pack(*[number("|")] * 3, NO_VERB, Place.EDGE, 0)


@dataclass(frozen=True, slots=True)
class Word:
    text: str
    lower: str
    role: Role
    nouns: Nouns
    senses: Senses
    genitive: bool  # whether it is one if it is an unlisted name
    tags: list[str]  # those that the lexicon allows, likeliest first
    features: list[int]  # their numbers
    numbers: bytes  # for templates: its text, kind, likeliest tag, kind of verb, place and case
    memory: dict[object, Any]  # what later passes have worked out for it


def analyse(view: View, text: str, initial: bool = False) -> Word:
    """`initial` says that a capital may be owed to the start of the sentence."""
    small = text.lower()
    lower = small.replace("ß", "ss")
    capital = text != small
    case = "S" if initial else "X" if capital else "x"
    role = word_role(small, False)
    shape = ("Xxx" if text.istitle() else "xx") if _is_plain(text) else _shape(text)
    is_word = any(map(str.isalpha, text))
    nouns, senses, evidence = _NO_NOUNS, NO_SENSES, None
    if is_word:
        evidence = view.evidence(key_of(text))
        senses = senses_of(view, small, guess=case != "X" or "-" in text)
        if capital or (senses.source != "closed" and _is_listed_noun(view, small)):
            listed = senses.tags if senses.source == "listed" else ()
            nouns = noun_readings(view, text, by_endings=False, senses=listed)
    weights = _weights(nouns, senses, case)
    tags = sorted(weights, key=weights.__getitem__, reverse=True)
    grades = [min(int(log2(weights[tags[0]] / weights[tag]) / 2.5), 3) for tag in tags]
    likely = sorted(tag for tag, grade in zip(tags, grades, strict=True) if grade < 2)
    lexical = f"{nouns.source}{'+name' * bool(nouns.names)} {senses.source}"
    if not is_word:
        kind = top = shape if any(map(str.isdigit, text)) else lower
    elif not tags:
        kind, top = f"{case} {shape} {_ending(lower)}", "X" if capital else "x"
    else:
        kind = f"{case} {' '.join(likely)} {nouns.source if capital else ''}"
        top = _top(likely, tags[0], lower)
    features = [
        f"w {lower}",
        f"W {text}",
        f"shape {shape}",
        f"kind {kind}",
        f"lex {case} {lexical}",
        f"role {role.part.name} {case}",
        f"length {case} {min(len(text), 12)}",
        *[f"end {capital} {lower[-n:]}" for n in range(1, min(len(lower), 5))],
        *[f"may {case == 'X'} {tag} {grade}" for tag, grade in zip(tags, grades, strict=True)],
    ]
    if tags:
        features.append(f"often {case} {tags[0]} {int(log2(weights[tags[0]]) / 3)}")
    if senses.source in ("", "base") and nouns.source != "listed":
        features += [f"unknown {capital} {lower[-n:]}" for n in (1, 2, 3)]
        features.append(f"start {capital} {lower[:2]}")
        if not capital and is_word:
            features.append(f"infix {'ge' in lower[:-3]} {'zu' in lower[2:-4]} {lower[-1:]}")
    if evidence:
        features += _usage(evidence, case)
    verb = _verb(senses, likely)
    place = _place(text, likely, verb, capital)
    look = f"{case} {nouns.source in _KNOWN}" if is_word else ""
    numbers = _NUMBERS.pack(
        number(lower),
        number(kind),
        number(top),
        number(verb) if verb else NO_VERB,
        place,
        number(look),
    )
    genitive = capital and not nouns.names and _is_genitive(view, text, evidence)
    own = list(map(number, features))
    return Word(text, lower, role, nouns, senses, genitive, tags, own, numbers, {})


def _is_genitive(view: View, text: str, evidence: Evidence | None) -> bool:
    """Schröders is one because the text has Schröder more often; else the letters decide."""
    if len(text) < 5 or text[-1] != "s" or text[-2] == "s":
        return False
    stem = view.evidence(key_of(text[:-1]))
    if not stem and not evidence:
        return text[-2] in "bdfghklmnprt"
    return (stem.cf if stem else 0) > (evidence.cf if evidence else 0)


def _is_plain(text: str) -> bool:
    return len(text) > 2 and text.isalpha() and text[1:].islower()


def _is_listed_noun(view: View, form: str) -> bool:
    return any(lexeme.pos in (NOUN, NAME) for lexeme in view.listed(form))


def _weights(nouns: Nouns, senses: Senses, case: str) -> dict[str, float]:
    """Weigh each tag by its lexeme's frequency, and by whether the word's capital suits it."""
    other = _MISSPELLED if case == "X" else 1
    weights = {tag: sense.weight * other for tag, sense in senses.tags.items()}
    if case == "S" and "VVINF" in weights:
        weights["VVINF"] *= _MISSPELLED  # hardly a sentence starts with an infinitive
    nominal = _MISSPELLED if case == "x" else 1
    if nouns.readings:
        sure = nouns.source in _KNOWN
        weights["NN"] = nominal * (2.0 ** nouns.readings[0].lexeme.frequency if sure else 0.5)
    if nouns.names:
        weights["NE"] = nominal * 2.0 ** nouns.names[0].frequency
    return weights


def _top(likely: list[str], best: str, lower: str) -> str:
    if lower in _OWN_KIND:
        return lower
    if best[0] == "V":
        return best[:2] + " ".join(tag[2:] if tag[0] == "V" else tag for tag in likely)
    return best


def _verb(senses: Senses, likely: list[str]) -> str:
    """Say what kind of verb form a word may be; a helping verb is known by its lemma."""
    forms = [tag for tag in likely if tag[0] == "V"]
    if not forms:
        return ""
    helper = senses.tags[forms[0]].lemma if forms[0][1] == "A" else forms[0][1]
    if helper != "V":
        return helper
    finite = sum(tag.endswith(("FIN", "IMP")) for tag in forms)
    return f"V {finite > 0} {finite < len(forms)} {len(forms) < len(likely)}"


def _place(text: str, likely: list[str], verb: str, capital: bool) -> Place:
    if text in _BORDERS:
        return Place.BORDER
    if text in ("und", "oder", "sowie"):
        return Place.CONJUNCTION
    if verb and ("ADJA" in likely or "PPOSAT" in likely or "ART" in likely):
        return Place.ATTRIBUTE
    if verb and (not verb.startswith("V") or all(tag.endswith("FIN") for tag in likely)):
        return Place.FINITE
    if not _OPENERS.isdisjoint(likely):
        return Place.OPENER
    if "APPR" in likely:
        return Place.PREPOSITION
    return Place.CAPITAL if capital else Place.OTHER


def _shape(text: str) -> str:
    for pattern, replacement in _SHAPE_STEPS:
        text = pattern.sub(replacement, text)
    return text[:8]


def _ending(word: str) -> str:
    return next((end for end in ("en", "er", "es", "em", "e", "t") if word.endswith(end)), "")


def _usage(evidence: Evidence, case: str) -> list[str]:
    """Describe how the store's text uses the word."""
    lower, inner = evidence.tf - evidence.cf, evidence.cf - evidence.ssf
    features = [f"lower {case} {round(log2((lower + 0.5) / (inner + 0.5)) / 2)}"]
    if case != "x" and inner > 2:
        determined = sum(n for cue, n in evidence.cues.items() if cue in _DETERMINED)
        features.append(f"determined {_grade(determined, evidence.cf)}")
        features.append(f"before capital {_grade(evidence.before_capital, evidence.cf)}")
    if lower > 3 and (case == "x" or lower > inner):
        for name, contexts in _COMPANY.items():
            count = sum(evidence.contexts[n] for n in contexts & evidence.contexts.keys())
            features.append(f"{name} {_grade(count, lower)}")
    return features


def _grade(count: int, total: int) -> int:
    return round(5 * sqrt(count / total))
