"""A word's likeliest lemma, without its context.

Most words have only one possible lemma. For those nothing is weighed, and no entry is built.
"""

import re
from collections.abc import Sequence
from functools import partial

from ..grammar import compounds
from ..grammar.guessing import TELLING_HEAD
from ..grammar.lexeme import NOUN, Lexeme
from ..grammar.noun_classes import noun_class
from ..grammar.spelling import modern_spellings
from ..store import View
from .noun_readings import noun_readings

_SURE_CANDIDATE = 0.5
_SURE_ENDING = 0.9  # below this share, an unchanged word is the lesser mistake
_LONGEST_GUESS = 200
_LONGEST_HEAD = 24
_CERTAIN_HEAD = 8  # a head this long is no accident, whatever stands before it
_LONGEST_ACRONYM = 5
_MAY_CHANGE = re.compile(r"(?:[aeinrs]|em|[äöü][^aeiou]*el)$")  # an ending, or an umlaut: Äpfel
_REGULAR_PLURALS = (("nen", 4), ("en", 3), ("n", 3))  # and the letters that show they are regular


def lemma_of(view: View, word: str) -> str:
    """Return the word itself if it is unknown, or no noun."""
    key = word.lower()
    if word == key or len(word) > _LONGEST_GUESS:
        return word
    if listed := _listed(view, key):
        lemma = listed[0][0]
        if len(listed) == 1 and word.istitle():
            return lemma
        return word if all(found[0] == word for found in listed) else weighed_lemma(view, word)
    if "ss" in key or "ß" in key:
        for spelling in modern_spellings(key):
            if _listed(view, spelling):
                return weighed_lemma(view, word)
    if derived := _derived(view, word, key):
        return derived
    if "-" in word:
        first, hyphen, last = word.rpartition("-")
        return first + hyphen + lemma_of(view, last)
    if word.istitle() and word.isalpha():
        return _guessed(view, word, key) if _MAY_CHANGE.search(word, len(word) - 7) else word
    if word.isupper() and len(word) > _LONGEST_ACRONYM:
        lemma = lemma_of(view, word.title())
        return word if lemma == word.title() else lemma
    return weighed_lemma(view, word) if word.endswith(("s", "nnen")) else word  # AGs, Leser*innen


def weighed_lemma(view: View, word: str) -> str:
    nouns = noun_readings(view, word)
    if nouns.names and nouns.source not in ("listed", "learned"):
        return nouns.names[0].lemma
    if not nouns.readings or (nouns.source == "ending" and nouns.readings[0].share <= _SURE_ENDING):
        return word
    return nouns.readings[0].lexeme.lemma


def _listed(view: View, word: str) -> Sequence[tuple[str, str]]:
    if view.has_decisions:
        return [(lexeme.lemma, lexeme.pos) for lexeme in view.listed(word)]
    return view.seed_lemmas(word)


def _derived(view: View, word: str, key: str) -> str | None:
    """Return the lemma of the surest entry. One that changes nothing need not be read."""
    spellings = view.derived_spellings(key)
    if not spellings or spellings == [word]:
        return word if spellings else None
    confidence, lemma = max((e[3], e[0]) for e in view.derived_lemmas(key))
    return lemma if confidence >= _SURE_CANDIDATE else None


def _guessed(view: View, word: str, key: str) -> str:
    """Go by the longest listed head, else by a reliable ending rule."""
    fallback = word
    first_cut = max(2, len(key) - _LONGEST_HEAD)
    for tail in view.listed_tails(key, first_cut, compounds.SHORTEST_HEAD, view.has_decisions):
        heads = [found for found in view.listed(tail) if found.pos == NOUN]
        if heads:
            lemma = compounds.joined(word, tail, max(heads, key=partial(_as_head, tail)).lemma)
            if len(tail) >= _CERTAIN_HEAD or _is_word(view, key[: -len(tail)]):
                return lemma
            if len(tail) >= TELLING_HEAD and fallback is word:
                fallback = lemma
    for ending, letters in _REGULAR_PLURALS if word[-1] == "n" else ():
        if word.endswith(ending):
            lemma = word.removesuffix(ending)
            for rule in view.ending_rules(lemma[-letters:].lower())[:1]:
                plural = noun_class(rule.noun_class).plural
                if rule.reliable and plural and plural.apply(lemma) == word:
                    return lemma
    return fallback


def _as_head(form: str, head: Lexeme) -> int:
    """Rank heads by frequency; an infinitive makes few compounds, and dem Halle is rare."""
    is_infinitive = head.classes[0] == "n:s:none" and form.endswith("n")
    is_own_form = head.lemma.lower() == form and head.gender is not None and not is_infinitive
    return head.frequency + 3 * is_own_form - 4 * is_infinitive


def _is_word(view: View, part: str) -> bool:
    """A quick form of `compounds.is_simple_part`, for the short heads that need one."""
    if part in compounds.PREFIXES:
        return True
    stems = (part, part.removesuffix("s"), part + "e", part + "en")
    return len(part) >= compounds.SHORTEST_PART and any(_listed(view, stem) for stem in stems)
