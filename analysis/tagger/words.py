"""What the lexicon and the store's text say about one token, whatever its neighbours."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import log, log2
from struct import Struct
from typing import Any, NamedTuple

from ...grammar.context.roles import Role, word_role
from ...grammar.records import new_record
from ...learner.evidence import Evidence
from ...store import View
from ..analyses import Analysis, Origin, is_established
from ..observed import OFTEN_CAPITALISED
from ..spellings import key_of, written_spellings
from .capitals import Case, nominal_share, proper_case
from .choices import (
    ESTABLISHED,
    KNOWN,
    NO_NOUNS,
    NO_SENSES,
    Nouns,
    Senses,
    nouns_among,
    readings,
    senses_among,
)
from .kinds import NO_VERB, ClauseRole, WordKind, kind_of
from .suspended import is_suspended
from .templates import KEY, atom, number
from .usage import usage_features

_MISSPELLED = 2.0**-9  # a noun without its capital, or another word with one
_BITS_A_GRADE = 2.5
_LAST_GRADE = 3
BORDERS = frozenset(",.;:!?–()") | {"--", "..."}
_CONJUNCTIONS = frozenset({"und", "oder", "sowie"})
_OWN_KIND = frozenset({"zu", "als", "wie", "um", "am"})  # their commonest tag says too little
OPENING = frozenset({'"', "„", "»", "“", "``", "(", "-", "–"})
_LONGEST_ACRONYM = 2  # a longer word in capitals is shouted if it is also a verb or the like
_CAPITALS = {Case.SMALL: "False", Case.CAPITAL: "True", Case.INITIAL: "True", Case.UNKNOWN: "U"}
_LEAST_SHARE = 0.02
_SHAPES = ((r"[A-ZÄÖÜ]", "X"), (r"[^\W\d_X]", "x"), (r"\d", "9"), (r"(.)\1+", r"\1\1"))
_SHAPE_STEPS = [(re.compile(pattern), replacement) for pattern, replacement in _SHAPES]
_CASE_NUMBERS = {case: number(case) for case in Case}
_CASELESS = number("caseless")
# Looking an enum's member up is slow.
_SMALL, _CAPITAL, _INITIAL, _UNKNOWN = Case.SMALL, Case.CAPITAL, Case.INITIAL, Case.UNKNOWN
_NUMBERS = Struct("6Q")
TEXT = slice(8)  # the bytes of the first of them
EDGE = _NUMBERS.pack(*[number("|")] * 3, NO_VERB, ClauseRole.EDGE, 0)


@dataclass(slots=True, eq=False)
class Word:
    text: str
    form: str  # in lower case and today's spelling: über for Ueber
    lower: str  # the same with ss for ß
    case: Case
    caseless: bool  # whether the case as it is typed tells nothing
    miscased: bool  # a noun without a capital, or a function word with one
    suspended: bool  # Strom- in Strom- und Gaspreise
    noun_odds: float  # where its case is unknown, the log odds that it is a noun or a name
    role: Role
    nouns: Nouns
    senses: Senses
    tags: tuple[str, ...]  # those that the lexicon allows, likeliest first
    features: bytes  # the word's own features, as numbers of 64 bits
    numbers: bytes  # for templates: its text, then the numbers of its `WordKind`
    # What later passes have worked out for it. The garbage collector skips plain values, and so
    # the finished tokens and their keys are such.
    memory: dict[object, Any]
    rivals: Any = None  # as the head of a phrase: see `agreement.options_of`
    scores: bytes = b""  # of its own features, once the first pass has met it

    @property
    def spelled(self) -> str:
        """The word in lower case and today's letters, with no ending restored: wett, not wette."""
        small = self.text.lower()
        is_clipped = self.form != small and self.form not in written_spellings(small)
        return small if is_clipped else self.form


def first_word(texts: Sequence[str]) -> int:
    """Return the place of a sentence's first word, which may follow a quotation mark."""
    return int(len(texts) > 1 and texts[0] in OPENING)


class _Findings(NamedTuple):
    """What the analyser and the store's text say of a token."""

    form: str
    case: Case
    nouns: Nouns = NO_NOUNS
    senses: Senses = NO_SENSES
    noun_odds: float = 1.0  # against the other readings; only where the case is unknown
    guess: Analysis | None = None  # the first reading, unless it is established
    evidence: Evidence | None = None


def describe(view: View, text: str, *, initial: bool = False, caseless: bool = False) -> Word:
    """Return all that is known of a token without its neighbours.

    `initial` says that a capital may be owed to the start of the sentence, and `caseless` that
    the sentence's capitals tell nothing.
    """
    small = text.lower()
    case = _INITIAL if initial else _SMALL if text == small else _CAPITAL
    is_word = text.isalpha() or any(map(str.isalpha, text))
    typed = small if caseless else text
    if not is_word:
        findings = _Findings(small, case)
    else:
        analyses = readings(view, typed, initial=initial, caseless=caseless)
        if not caseless and text.isupper() and _is_shouted(text, analyses):
            return describe(view, text, caseless=True)
        findings = _findings(view, typed, None if caseless else case, analyses)
    form, case, nouns, senses, noun_odds, _, _ = findings
    lower, role = form.replace("ß", "ss"), word_role(form, False)
    own = number(lower)
    tags, kind = _kind(_shape_of(typed, case, caseless), lower, findings)
    if not is_word:
        name = number(_shape(text)) if any(map(str.isdigit, text)) else own
        clause_role = ClauseRole.BORDER if text in BORDERS else ClauseRole.OTHER
        kind = WordKind(name, name, NO_VERB, clause_role, 0, kind.features)
    elif lower in _OWN_KIND:
        kind = kind._replace(top=own)
    elif form in _CONJUNCTIONS:
        kind = kind._replace(clause_role=ClauseRole.CONJUNCTION)
    features = KEY.pack(own) + KEY.pack(own ^ _CASE_NUMBERS[case]) + kind.features
    features += _build(role, case, min(len(text), 12)) + _features(lower, findings, is_word)
    if caseless and is_word:
        features += KEY.pack(kind.name ^ _CASELESS)
    return Word(
        text=text,
        form=form,
        lower=lower,
        case=case,
        caseless=caseless,
        miscased=_is_miscased(findings),
        suspended="-" in text and is_suspended(text),
        noun_odds=log(noun_odds),
        role=role,
        nouns=nouns,
        senses=senses,
        tags=tags,
        features=features,
        numbers=_NUMBERS.pack(own, kind.name, kind.top, kind.verb, kind.clause_role, kind.look),
        memory={},
    )


def _findings(view: View, typed: str, case: Case | None, analyses: Sequence[Analysis]) -> _Findings:
    """Group a word's readings. Without a `case`, they also tell which it should have."""
    evidence = view.evidence.get(key_of(typed))
    case = case or proper_case(analyses, evidence)
    if not analyses:
        return _Findings(typed.lower(), case, evidence=evidence)
    senses, nouns, odds = senses_among(analyses), NO_NOUNS, 1.0
    if case is not _SMALL:
        nouns = nouns_among(view, typed, analyses)
    elif senses.source != "closed" and (len(analyses) > 1 or not senses.tags):
        nouns = nouns_among(view, typed, [*filter(is_established, analyses)])
    if case is _UNKNOWN and senses.tags and nouns is not NO_NOUNS:
        share = nominal_share(analyses)
        odds = (share + _LEAST_SHARE) / (1 - share + _LEAST_SHARE)
    guess = None if is_established(analyses[0]) else analyses[0]
    form = typed.lower() if guess else analyses[0].form
    return new_record(_Findings, (form, case, nouns, senses, odds, guess, evidence))


def _features(lower: str, findings: _Findings, is_word: bool) -> bytes:
    """Return the features of a word's letters, and of its use in the store's text."""
    _, case, nouns, senses, _, guess, evidence = findings
    capital = _CAPITALS[case]
    features = _ends(f"end {capital} {lower[1:][-4:]}")
    if senses.source not in ESTABLISHED and nouns.source != "listed":
        features += _ends(f"unknown {capital} {lower[-3:]}")
        features += atom(f"start {capital} {lower[:2]}")
        if case in (_SMALL, _UNKNOWN) and is_word:
            features += atom(f"infix {'ge' in lower[:-3]} {'zu' in lower[2:-4]} {lower[-1]}")
    if guess:
        features += _guess(case, guess.origin, guess.lexeme.pos, round(guess.confidence * 2))
    return features + usage_features(evidence, case) if evidence else features


def _is_miscased(findings: _Findings) -> bool:
    form, case, nouns, senses, _, _, _ = findings
    if case is _SMALL:
        return nouns.source in KNOWN and not senses.tags and len(form) > _LONGEST_ACRONYM
    if case is not _CAPITAL:
        return False
    if senses.source == "closed":
        return OFTEN_CAPITALISED.isdisjoint(senses.tags)
    return "VVFIN" in senses.tags and nouns.source not in KNOWN and not nouns.names


def _is_shouted(text: str, found: Sequence[Analysis]) -> bool:
    """Tell whether a word in capitals has them for emphasis: das ist SEHR gut."""
    if len(text) <= _LONGEST_ACRONYM:
        return False
    lemmas = [analysis.lexeme.lemma for analysis in found if is_established(analysis)]
    return text not in lemmas and any(map(str.islower, lemmas))


def _shape_of(text: str, case: Case, caseless: bool) -> str:
    if _is_plain(text) or (caseless and text.isalpha() and len(text) > 1):
        return "xx" if case is _SMALL else "Xxx"
    return _shape(text)


def _kind(shape: str, lower: str, findings: _Findings) -> tuple[tuple[str, ...], WordKind]:
    _, case, nouns, senses, odds, _, _ = findings
    tags = senses.tags
    auxiliary = tags and (tags.get("VAFIN") or tags.get("VAINF") or tags.get("VAPP"))
    weights = _weights(nouns, senses, case, odds)
    return _graded_kind(
        tuple(weights.items()),
        case,
        shape,
        (nouns.source, bool(nouns.names), senses.source),
        auxiliary.lemma if auxiliary else "",
        "" if weights else _ending(lower),
    )


@lru_cache(maxsize=32768)
def _graded_kind(
    weighed: tuple[tuple[str, float], ...],
    case: Case,
    shape: str,
    sources: tuple[str, bool, str],
    auxiliary: str,
    unlisted: str,
) -> tuple[tuple[str, ...], WordKind]:
    """Return a word's tags, likeliest first, and its kind."""
    weights = dict(weighed)
    tags = sorted(weights, key=weights.__getitem__, reverse=True)
    most = weights[tags[0]] if tags else 1
    graded = [(t, min(int(log2(most / weights[t]) / _BITS_A_GRADE), _LAST_GRADE)) for t in tags]
    often = int(log2(most) / 3)
    return tuple(tags), kind_of(tuple(graded), often, case, shape, sources, auxiliary, unlisted)


@lru_cache(maxsize=4096)
def _build(role: Role, case: str, length: int) -> bytes:
    return atom(f"role {role.kind.name} {case}") + atom(f"length {case} {length}")


@lru_cache(maxsize=4096)
def _guess(case: Case, origin: Origin, pos: str, confidence: int) -> bytes:
    return atom(f"guess {case} {origin} {pos} {confidence}")


@lru_cache(maxsize=32768)
def _ends(name: str) -> bytes:
    """Return the features of "end True ung", "end True ng" and "end True g", given the first."""
    label, capital, end = name.split(" ", 2)
    return KEY.pack(number(name)) + _ends(f"{label} {capital} {end[1:]}") if end else b""


def _is_plain(text: str) -> bool:
    return len(text) > 2 and text.isalpha() and text[1:].islower()


def _weights(nouns: Nouns, senses: Senses, case: Case, odds: float) -> dict[str, float]:
    """Weigh each tag by its lexeme's frequency, and by whether the word's capital suits it.

    Where the case tells nothing, nouns and names get the `odds` that the analyser gives them.
    """
    other = _MISSPELLED if case is _CAPITAL else 1
    weights = {tag: own.weight * other for tag, own in senses.tags.items()} if senses.tags else {}
    if nouns is NO_NOUNS:
        return weights
    if case in (_CAPITAL, _INITIAL) and nouns.source in KNOWN:
        weights.pop("VVINF", None)  # the noun wins over an infinitive: Schrauben are screws
    nominal = {}
    if nouns.readings:
        sure = nouns.source in KNOWN
        nominal["NN"] = 2.0 ** nouns.readings[0].lexeme.frequency if sure else 0.5
    if nouns.names:
        nominal["NE"] = 2.0 ** nouns.names[0].frequency
    factor = _MISSPELLED if case is _SMALL else 1
    if case is _UNKNOWN and weights and nominal:
        factor = odds * max(weights.values()) / max(nominal.values())
    for tag, weight in nominal.items():
        weights[tag] = weight * factor
    return weights


@lru_cache(maxsize=4096)
def _shape(text: str) -> str:
    for pattern, replacement in _SHAPE_STEPS:
        text = pattern.sub(replacement, text)
    return text[:8]


def _ending(word: str) -> str:
    return next((end for end in ("en", "er", "es", "em", "e", "t") if word.endswith(end)), "")
