"""Kinds of words: those that the lexicon describes alike, and the models therefore treat alike."""

from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from .capitals import Case
from .choices import KNOWN
from .templates import number, packed

NO_VERB = 0
_LIKELY = 2  # tags of a lower grade than this make up the kind
_OPENERS = frozenset({"KOUS", "KOUI", "PRELS", "PRELAT", "PWS", "PWAV", "PWAT"})


class ClauseRole(IntEnum):
    """What a word is to its clause."""

    OTHER = 0
    CAPITAL = 1
    ATTRIBUTE = 2  # a verb form that may also stand before a noun: a participle, or sein
    PREPOSITION = 3
    CONJUNCTION = 4
    OPENER = 5  # may open a subordinate clause
    FINITE = 6
    BORDER = 7
    EDGE = 8


class WordKind(NamedTuple):
    """What the models know of a kind of word. The fields are numbers, as templates need."""

    name: int
    top: int  # the likeliest tag
    verb: int
    clause_role: int
    look: int  # its letter case, and whether it is a known noun
    features: bytes


@lru_cache(maxsize=8192)
def kind_of(
    graded: tuple[tuple[str, int], ...],
    often: int,
    case: Case,
    shape: str,
    sources: tuple[str, bool, str],
    auxiliary: str,
    unlisted: str,
) -> WordKind:
    """Describe a word by its tags, each graded by how far it is behind the first.

    `sources` say where its nouns come from, whether it is a name, and where its other senses do.
    `unlisted` is the ending of a word that has no tags.
    """
    noun, is_name, other = sources
    capital = case is not Case.SMALL
    likely = sorted(tag for tag, grade in graded if grade < _LIKELY)
    features = [f"shape {shape}", f"lex {case} {noun}{'+name' * is_name} {other}"]
    if graded:
        best = graded[0][0]
        name, top = f"{case} {' '.join(likely)} {noun if capital else ''}", _top(likely, best)
        if case is Case.UNKNOWN:  # the many mixtures are few enough to learn only when coarse
            name = f"{case} {best[:2]} {sorted({tag[:2] for tag in likely})}"
        features += [f"may {case is Case.CAPITAL} {tag} {grade}" for tag, grade in graded]
        features.append(f"often {case} {best} {often}")
    else:
        name, top = f"{case} {shape} {unlisted}", Case.CAPITAL if case is Case.INITIAL else case
    verb = _verb(auxiliary, likely)
    return WordKind(
        number(name),
        number(top),
        number(verb) if verb else NO_VERB,
        _clause_role(likely, verb, capital),
        number(f"{case} {noun in KNOWN}"),
        packed([*features, f"kind {name}"]),
    )


def _top(likely: list[str], best: str) -> str:
    if best[0] == "V":
        return best[:2] + " ".join(tag[2:] if tag[0] == "V" else tag for tag in likely)
    return best


def _verb(auxiliary: str, likely: list[str]) -> str:
    """Say what kind of verb form a word may be; a helping verb is known by its lemma."""
    forms = [tag for tag in likely if tag[0] == "V"]
    if not forms:
        return ""
    helper = auxiliary if forms[0][1] == "A" else forms[0][1]
    if helper != "V":
        return helper
    finite = sum(tag.endswith(("FIN", "IMP")) for tag in forms)
    return f"V {finite > 0} {finite < len(forms)} {len(forms) < len(likely)}"


def _clause_role(likely: list[str], verb: str, capital: bool) -> ClauseRole:
    if verb and ("ADJA" in likely or "PPOSAT" in likely or "ART" in likely):
        return ClauseRole.ATTRIBUTE
    if verb and (not verb.startswith("V") or all(tag.endswith("FIN") for tag in likely)):
        return ClauseRole.FINITE
    if not _OPENERS.isdisjoint(likely):
        return ClauseRole.OPENER
    if "APPR" in likely:
        return ClauseRole.PREPOSITION
    return ClauseRole.CAPITAL if capital else ClauseRole.OTHER
