"""The tags that a word may have other than a noun's, each with its likeliest lemma."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from ...grammar.inflection import adjectives, verbs
from ...grammar.inflection.features import cell_features
from ...grammar.inflection.patterns import Pattern, stts
from ...grammar.lexeme import ADJECTIVE, VERB, Lexeme
from ...grammar.spelling import modern_spellings
from ...grammar.words import closed_classes
from ...learner.entries import Status
from ...store import View

_PREFIXES = frozenset({*verbs.SEPARABLE_PREFIXES, *verbs.INSEPARABLE_PREFIXES, "un"}) - {"ge"}
_CLOSED = 2.0**17  # the weight of a function word: that of a very common verb
_RARE_TAGS = {"VVIMP": 0.02, "VAIMP": 0.001, "VMPP": 0.1}
_PARTICIPLE = 0.2  # how often one is an adjective, against the verb's other forms
_SUPERLATIVE = 4.0
_SHORTEST_BASE = 4
_LONGEST_GUESS = 60
_Features = dict[str, tuple[str, ...]]  # by tag


class Sense(NamedTuple):
    lemma: str
    weight: float
    features: tuple[str, ...] = ()  # of each cell of a verb or adjective that has this form


class Senses(NamedTuple):
    tags: dict[str, Sense]
    source: str  # closed, listed, base, or nothing


NO_SENSES = Senses({}, "")


def senses_of(view: View, word: str, *, guess: bool = True) -> Senses:
    """Return the word's possible tags other than a noun's, each with its likeliest lemma.

    `word` is in lower case. Without `guess`, an unlisted word has no senses.
    """
    tags: dict[str, Sense] = {}
    for reading in closed_classes.readings(word):
        tags.setdefault(reading.stts, Sense(reading.lemma, _CLOSED))
    source = "closed" if tags else "listed"
    form, lexemes = word, _lexemes(view, word)
    if not lexemes and not tags and ("ss" in word or "ß" in word):
        found = ((new, own) for new in modern_spellings(word) if (own := _lexemes(view, new)))
        form, lexemes = next(found, (word, []))
    _add(tags, "", form, lexemes)
    if not tags and guess and len(word) <= _LONGEST_GUESS:
        source = "base"
        for first, form, lexemes in _bases(view, word):
            _add(tags, first, form, lexemes)
            if tags:
                break
        first = word.removesuffix(form)
        if "VVINF" in tags and first.endswith("zu") and first[:-2] in _PREFIXES:
            tags = {"VVIZU": tags["VVINF"]._replace(lemma=first[:-2] + form)}
        tags = tags or _colloquial(view, word)
    return Senses(tags, source) if tags else NO_SENSES


def _colloquial(view: View, word: str) -> dict[str, Sense]:
    """Read a finite verb that has lost its end (is, wär) or gained an es (gibt's, gehts)."""
    tags: dict[str, Sense] = {}
    form = "ist" if word == "is" else word[:-1].rstrip("'’") if word[-1] == "s" else word + "e"
    if form:
        _add(tags, "", form, _lexemes(view, form))
    return {tag: sense for tag, sense in tags.items() if tag.endswith("FIN")}


def _lexemes(view: View, form: str) -> list[Lexeme]:
    if listed := [Lexeme(*r) for r in view.listed.records(form) if r.pos in (VERB, ADJECTIVE)]:
        return listed
    if not any(key.pos in (VERB, ADJECTIVE) for key in view.entries.keys_with_form(form)):
        return []
    return [
        entry.lexeme
        for entry in view.entries.with_form(form)
        if entry.status is Status.LEARNED and entry.lexeme.pos in (VERB, ADJECTIVE)
    ]


def _add(tags: dict[str, Sense], first: str, form: str, lexemes: Sequence[Lexeme]) -> None:
    for lexeme in lexemes:
        for tag, features in _features(lexeme, form).items():
            lemma, weight = lexeme.lemma, 2.0**lexeme.frequency * _RARE_TAGS.get(tag, 1)
            if (
                lexeme.pos == VERB and tag[0] == "A"
            ):  # a participle as adjective: bestellten, bestellt
                lemma, weight = verbs.participle_stem(lexeme, form) or lemma, weight * _PARTICIPLE
            elif "Degree=Sup" in features[0]:
                # A superlative beats the same form listed on its own: nächste belongs to nah.
                weight *= _SUPERLATIVE
            elif first and tag[0] == "V":
                tag = "VV" + tag[2:]
            if tag not in tags or weight > tags[tag].weight:
                tags[tag] = Sense(first + lemma, weight, features)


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


def _bases(view: View, word: str) -> Iterator[tuple[str, str, list[Lexeme]]]:
    """Yield each split of a word into a first part and a listed form, with its lexemes.

    A verb follows a prefix (hinauf-klettern), an adjective anything (klima-neutral).
    """
    for tail in view.listed.tails(word, 2, _SHORTEST_BASE):
        first = word[: -len(tail)]
        prefixed = first in _PREFIXES or first.removesuffix("zu") in _PREFIXES
        wanted = (VERB, ADJECTIVE) if prefixed and first != "un" else (ADJECTIVE,)
        if prefixed or len(tail) > _SHORTEST_BASE or first.endswith("-"):
            yield (
                first,
                tail,
                [lexeme for lexeme in view.listed.with_form(tail) if lexeme.pos in wanted],
            )
