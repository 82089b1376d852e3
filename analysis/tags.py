"""The STTS tags that a reading other than a noun's or a name's gives its form."""

from functools import lru_cache
from typing import NamedTuple

from ..grammar import inflection
from ..grammar.inflection import adjectives, verbs
from ..grammar.inflection.features import cell_features
from ..grammar.inflection.patterns import Pattern, stts
from ..grammar.lexeme import ADJECTIVE, VERB, Lexeme, is_closed
from ..grammar.words import closed_classes
from .analyses import Analysis

_CLOSED = 2.0**17  # the weight of a function word: that of a very common verb
_RARE_TAGS = {"VVIMP": 0.02, "VAIMP": 0.001, "VMPP": 0.1}
_PARTICIPLE = 0.2  # how often one is an adjective, against the verb's other forms
_SUPERLATIVE = 4.0  # it beats the same form listed on its own: nächste belongs to nah
_RARE_PERSON, _RARE_CELL = "Number=Plur|Person=2", 0.05  # gelangt is seldom "ihr gelangt"
_Features = dict[str, tuple[str, ...]]  # by tag


class Sense(NamedTuple):
    """A reading under one tag."""

    lemma: str  # a participle that serves as an adjective is its own: bestellten, bestellt
    weight: float  # the lexeme's frequency, less for a rare tag
    features: tuple[str, ...] = ()  # of each cell that has this tag and this form


def tags_of(analysis: Analysis) -> dict[str, Sense]:
    """Return the senses of a reading by their tags."""
    lexeme, form = analysis.lexeme, analysis.form
    if is_closed(lexeme):
        return _closed(lexeme, form)
    frequency = 2.0**lexeme.frequency
    if lexeme.pos not in (VERB, ADJECTIVE):
        return {tag: Sense(lexeme.lemma, frequency) for tag in inflection.tags(lexeme, form)}
    senses = {}
    for tag, features in _features(lexeme, form).items():
        lemma, weight = lexeme.lemma, frequency * _RARE_TAGS.get(tag, 1)
        if lexeme.pos == VERB and tag[0] == "A":
            lemma, weight = verbs.participle_stem(lexeme, form) or lemma, weight * _PARTICIPLE
        elif "Degree=Sup" in features[0]:
            weight *= _SUPERLATIVE
        elif tag == "VVFIN" and all(_RARE_PERSON in cell for cell in features):
            weight *= _RARE_CELL
        senses[tag] = Sense(lemma, weight, features)
    return senses


def _closed(lexeme: Lexeme, form: str) -> dict[str, Sense]:
    found: _Features = {}
    for word in closed_classes.readings(form):
        if (word.lemma, word.upos) == (lexeme.lemma, lexeme.pos):
            found[word.stts] = (*found.get(word.stts, ()), word.feats)
    return {tag: Sense(lexeme.lemma, _CLOSED, features) for tag, features in found.items()}


def _features(lexeme: Lexeme, form: str) -> _Features:
    found: _Features = {}
    inflected = verbs.inflected if lexeme.pos == VERB else adjectives.inflected
    for name in lexeme.classes:
        particle, root, pattern = inflected(lexeme.lemma, name)
        for infix in pattern.tails:
            if form.startswith(head := (particle + infix + root).lower()):
                found = _features_of_tail(pattern, infix, form[len(head) :]) | found
    return found


@lru_cache(maxsize=8192)
def _features_of_tail(pattern: Pattern, infix: str, tail: str) -> _Features:
    """Return, by tag, the features of the cells in which a pattern has this infix and tail.

    Thousands of words share a pattern, so this spares building their paradigms.
    """
    found: _Features = {}
    for slot in pattern.slots:
        if slot.tail == tail and slot.infix == infix:
            tag = stts(slot.cell, pattern.family)
            found[tag] = (*found.get(tag, ()), cell_features(slot.cell))
    return found
