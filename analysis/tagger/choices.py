"""The analyser's readings of a word, grouped into what the tagger chooses between."""

from collections.abc import Sequence
from typing import NamedTuple

from ...grammar.lexeme import NAME, NOUN, VERB, Lexeme, is_nominal
from ...grammar.records import new_record
from ...store import View
from ..analyser import analyse, unweighed
from ..analyses import SURE, Analysis, Capitals, Expect, Origin, Question, is_established
from ..noun_numbers import NounNumber, noun_numbers
from ..spellings import normalised
from ..tags import Sense, tags_of
from ..weighing import weighed

# The models tell origins apart by these names.
_SOURCES = {origin: origin.value for origin in Origin} | {
    Origin.CLOSED: "closed",
    Origin.SEED: "listed",
    Origin.TAUGHT: "listed",
}
KNOWN = ("listed", "learned")
ESTABLISHED = ("closed", *KNOWN)
_WEAK_NAMES = (Origin.USAGE, Origin.SUFFIX)  # the word as it is written, which tells nothing
_NO_SENSE = (Origin.REJECTED, Origin.USAGE)
_WITH_CAPITALS = Question(Capitals.TELLING, by_ending=False)
_WITHOUT_CAPITALS = Question(Capitals.UNRELIABLE, by_ending=False)
_REJECTED = Origin.REJECTED  # looking an enum's member up is slow
_SURE_ENDING = 0.5  # a guess by ending needs this confidence to alter the stem


class Nouns(NamedTuple):
    readings: Sequence[NounNumber]  # likeliest first
    source: str  # the origin of the first
    names: tuple[Lexeme, ...]


class Senses(NamedTuple):
    """The readings other than nouns and names."""

    tags: dict[str, Sense]  # the likeliest under each tag
    source: str
    verbs: Sequence[Analysis] = ()  # if there are several: gehört is hören or gehören


NO_NOUNS = Nouns((), "", ())
NO_SENSES = Senses({}, "")


def readings(view: View, word: str, *, initial: bool, caseless: bool) -> list[Analysis]:
    """Return what `analyse` does, but spare the scores where they would decide nothing."""
    word = normalised(word)
    question = _WITHOUT_CAPITALS if initial or caseless else _WITH_CAPITALS
    found = unweighed(view, word, question)
    if len(found) < 2 or (
        not caseless and all(a.spelling == 1 and is_established(a) for a in found)
    ):
        return found
    return weighed(view, word, found, question.capitals, None)


def nouns_among(view: View, word: str, analyses: Sequence[Analysis]) -> Nouns:
    """Return the nouns and the names among a word's readings."""
    nouns, names = [], []
    for analysis in analyses:
        pos = analysis.lexeme.pos
        if pos == NOUN and analysis.origin is not _REJECTED:
            nouns.append(analysis)
        elif pos == NAME and _is_sure(analysis) and analysis.origin not in _WEAK_NAMES:
            names.append(analysis.lexeme)
    nouns = [*filter(is_established, nouns)] or _best_guesses(nouns)
    if not nouns:
        return Nouns((), "", tuple(names)) if names else NO_NOUNS
    readings = noun_numbers(view, word, nouns)
    source = _SOURCES[nouns[0].origin] if readings else ""
    return new_record(Nouns, (readings, source, tuple(names)))


def _best_guesses(nouns: list[Analysis]) -> list[Analysis]:
    """Return the guesses of one origin: a conversion, else a sure candidate, else the rest."""
    if converted := [noun for noun in nouns if noun.origin is Origin.CONVERTED]:
        return converted
    if sure := [noun for noun in nouns if noun.origin is Origin.CANDIDATE and _is_sure(noun)]:
        return sure
    return [
        noun
        for noun in nouns
        if noun.origin is not Origin.CANDIDATE
        and (
            noun.origin is not Origin.ENDING
            or noun.confidence > _SURE_ENDING
            or noun.form.startswith(noun.lexeme.lemma.lower())
        )
    ]


def senses_among(analyses: Sequence[Analysis], *, doubtful: bool = False) -> Senses:
    """Return the readings other than nouns and names. `doubtful` admits weak guesses."""
    others = [a for a in analyses if not is_nominal(a.lexeme) and a.origin not in _NO_SENSE]
    if not others:
        return NO_SENSES
    others = [*filter(is_established, others)] or [
        a for a in others if doubtful or _is_sure(a) or a.origin is Origin.HEAD
    ]
    tags: dict[str, Sense] = {}
    for analysis in others:
        trust = analysis.spelling if len(others) > 1 else 1
        for tag, sense in tags_of(analysis).items():
            if trust < 1:
                sense = sense._replace(weight=sense.weight * trust)
            if tag not in tags or sense.weight > tags[tag].weight:
                tags[tag] = sense
    if not tags:
        return NO_SENSES
    verbs = [analysis for analysis in others if analysis.lexeme.pos == VERB]
    return Senses(tags, _SOURCES[others[0].origin], verbs if len(verbs) > 1 else ())


def as_noun(view: View, word: str) -> Nouns:
    """Return the nouns for a word that only its context shows to be one."""
    return nouns_among(view, word, analyse(view, word, expect=Expect.NOUN))


def as_other(view: View, word: str, expect: Expect) -> Senses:
    """Return the senses of a word that only its context shows to be a verb or an adjective."""
    found = analyse(view, word, capitals=Capitals.UNRELIABLE, expect=expect)
    for kept in found, [analysis for analysis in found if not is_established(analysis)]:
        senses = senses_among(kept, doubtful=True)
        if any(tag.startswith("V" if expect is Expect.VERB else "ADJ") for tag in senses.tags):
            return senses
    return NO_SENSES


def _is_sure(analysis: Analysis) -> bool:
    return analysis.confidence >= SURE or is_established(analysis)
