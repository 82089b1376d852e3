"""The words that a compound's first part may stand for: Schul- is Schule, or else schulen."""

from collections.abc import Iterator
from typing import NamedTuple

from ...grammar import compounds, inflection
from ...grammar.inflection.noun_classes import PLURAL_ONLY
from ...grammar.lexeme import ADJECTIVE, NAME, NOUN, VERB, Lexeme
from .vocabulary import Vocabulary, may_be_part

OTHER = "X"  # a prefix, a bound form such as Mindest-, or whatever stands before a hyphen

# How unusual each way of joining is, in the bits of frequency that make up for it.
_INFLECTED = 1.0  # Bücher-, Tages-
_UNUSUAL = 3.0  # a link that is no ending of the word, or a dropped -e
_AS_VERB = 2.5  # most first parts are nouns, so Spiel- is Spiel before it is spielen
_PLAIN_NOUN = 3.0  # gained by a noun as it stands: Mais- is Mais before it is Mai
_AS_NAME = 4.0
_AS_INFINITIVE = 5.0  # Fragen- is Frage before it is das Fragen
_SHORTEST_NAME = 4
_NEVER_FIRST = frozenset({"sein", "haben", "werden", "wollen", "mögen", "dürfen", "müssen"})
_LINKS = sorted((*compounds.LINKS, "nen", "se", "ien"), key=len, reverse=True)


class Reading(NamedTuple):
    lemma: str
    pos: str
    link: str
    frequency: int  # in bits
    oddness: float  # of joining the word in this way, in bits

    @property
    def weight(self) -> float:
        is_plain_noun = self.pos == NOUN and not self.oddness
        return self.frequency - self.oddness + _PLAIN_NOUN * is_plain_noun


def readings(vocabulary: Vocabulary, text: str) -> list[Reading]:
    """Return what a first part in lower case may stand for, likeliest first."""
    if text in compounds.PARTICLES:
        return [Reading(text, OTHER, "", 0, 0.0)]
    found = [*_as_forms(vocabulary, text), *_as_stems(vocabulary, text)]
    # The -s of Autos is never a link.
    found = [each for each in found if each.link != "s" or each.lemma[-1] not in "aiouy"]
    if text in compounds.PREFIXES:
        found = [each for each in found if each.lemma.lower() == text and each.pos != NAME]
        return found or [Reading(text, OTHER, "", 0, 0.0)]
    return sorted(found, key=lambda reading: -reading.weight)


def _as_forms(vocabulary: Vocabulary, text: str) -> Iterator[Reading]:
    """Yield the nouns, names and adjectives that have the text as a form."""
    for word in filter(may_be_part, vocabulary.words(text)):
        lemma = word.lemma.lower()
        is_lemma = _folded(lemma) == _folded(text)
        if word.pos == ADJECTIVE and is_lemma:
            yield _reading(word, "", 0.0)
        elif word.pos == NOUN or (word.pos == NAME and len(lemma) >= _SHORTEST_NAME):
            link = "" if is_lemma else _link(_folded(text), _folded(lemma))
            oddness = _AS_NAME * (word.pos == NAME) + _INFLECTED * (not is_lemma)
            if is_lemma and _may_be_plural(vocabulary, word):
                oddness += _AS_INFINITIVE
            if not is_lemma and text.endswith(("e", "n")) and not _is_usual_plural(text, word):
                oddness += 2 * _UNUSUAL  # a dative joins nothing: Hallen- is no Hall
            yield _reading(word, link, oddness + _UNUSUAL * (is_lemma and lemma != text))


def _as_stems(vocabulary: Vocabulary, text: str) -> Iterator[Reading]:
    """Yield the nouns and verbs that give the text by adding a link or dropping an ending."""
    for lemma, link in compounds.stems(text):
        for word in vocabulary.words(lemma) if lemma != text and link not in ("e", "er") else ():
            if word.pos != NOUN or word.lemma.lower() != lemma or not may_be_part(word):
                continue
            if text.startswith(lemma) and link != "n":  # Arbeits-, Hahnen-
                is_usual = link == "s" and lemma.endswith(compounds.ALWAYS_LINKED)
                yield _reading(word, link, 0.0 if is_usual else _UNUSUAL + (link == "en"))
            elif lemma.endswith("e") or word.classes == (PLURAL_ONLY,):  # Schul-, Finanz-
                yield _reading(word, link, _UNUSUAL + 1)
    for word in vocabulary.words(text[:-1]) if text.endswith("ns") else ():
        if word.pos == VERB and word.lemma == text[:-1]:  # nennens|wert
            yield _reading(word, "s", _AS_INFINITIVE + _AS_VERB)
    for infinitive, stem, link in compounds.infinitives(text):
        if len(stem) >= compounds.SHORTEST_PART and infinitive not in _NEVER_FIRST:
            for word in vocabulary.words(infinitive):
                if word.pos == VERB and _folded(word.lemma) == _folded(infinitive):
                    yield _reading(word, link, _AS_VERB)


def _is_usual_plural(text: str, noun: Lexeme) -> bool:
    plurals = inflection.plurals(Lexeme(noun.lemma, noun.pos, noun.classes[:1]))
    return any(_folded(plural.lower()) == _folded(text) for plural in plurals)


def _may_be_plural(vocabulary: Vocabulary, noun: Lexeme) -> bool:
    """Tell whether a neuter in -en is also the form of a noun in -e: das Eichen, die Eichen."""
    if noun.gender != "n" or not noun.lemma.endswith("en"):
        return False
    return any(other.lemma == noun.lemma[:-1] for other in vocabulary.words(noun.lemma.lower()))


def _reading(word: Lexeme, link: str, oddness: float) -> Reading:
    return Reading(word.lemma, word.pos, link, word.frequency, oddness)


def _link(form: str, lemma: str) -> str:
    """Return the longest link that a form has room for. Firmen- has -en in place of -a."""
    room = len(form) - len(lemma)
    if form.endswith("en") and lemma.endswith(("a", "um", "us")) and not form.startswith(lemma):
        room = 2
    return next(link for link in _LINKS if len(link) <= max(room, 0) and form.endswith(link))


def _folded(text: str) -> str:
    return text.replace("ß", "ss")
