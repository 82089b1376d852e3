"""A word's likeliest lemma, without its context.

Most words have only one possible lemma. For those nothing is weighed, and no entry is built.
"""

import re
from collections.abc import Iterable, Sequence

from ..grammar import compounds
from ..grammar.endings import LONGEST_ENDING, SHORTEST_REST
from ..grammar.guessing import TELLING_HEAD, possible_lemmas
from ..grammar.inflection import named_changes
from ..grammar.lexeme import NAME, NOUN
from ..grammar.spelling import modern_spellings
from ..store import View
from .noun_readings import noun_readings

_SURE_CANDIDATE = 0.5
_SURE_ENDING = 0.9  # below this share, an unchanged word is the lesser mistake
_LONGEST_GUESS = 200
_LONGEST_ACRONYM = 5
_CERTAIN_HEAD = 8  # a head this long is no accident, whatever stands before it
# An ending, a plural's umlaut (Äpfel), or a spelling that the head's lemma would mend.
_MAY_CHANGE = re.compile(r"[aeinrs]$|em$|[äöü][^aeiou]*el$|ß|ss")
_MAY_LACK_A_LETTER = re.compile(r"..(?:ff|ll|tt)[aeiouäöü]..")  # Schiffahrt


def lemma_of(view: View, word: str) -> str:
    """Return the word itself if it is unknown, or no noun."""
    key = word.lower()
    if word == key:
        return word
    if word.isalpha() and len(word) <= _LONGEST_GUESS:
        if word.istitle():
            return _sole_lemma(view, word, key) or weighed_lemma(view, word)
        if word.isupper() and len(word) <= _LONGEST_ACRONYM and "ss" not in key:
            known = (*_listed(view, key), *view.derived_lemmas(key))
            if all(found[0] == word for found in known):
                return word
    return weighed_lemma(view, word)


def weighed_lemma(view: View, word: str) -> str:
    nouns = noun_readings(view, word)
    if nouns.names and nouns.source not in ("listed", "learned"):
        return nouns.names[0].lemma
    if not nouns.readings or (nouns.source == "ending" and nouns.readings[0].share <= _SURE_ENDING):
        return word
    return nouns.readings[0].lexeme.lemma


def _sole_lemma(view: View, word: str, key: str) -> str | None:
    """Return the lemma if it has no rival."""
    listed = _listed(view, key)
    if len(listed) == 1 and listed[0][1] == NOUN:
        return listed[0][0]
    if not listed:
        for spelling in modern_spellings(key):
            if _listed(view, spelling) or view.derived_lemmas(spelling):
                return None
    nouns = {x[0] for x in listed if x[1] == NOUN}
    names = [x[0] for x in listed if x[1] == NAME]
    candidates: set[str] = set()
    for lemma, pos, learned, confidence in view.derived_lemmas(key):
        if confidence >= _SURE_CANDIDATE and pos == NAME:
            names.append(lemma)
        elif confidence >= _SURE_CANDIDATE and pos == NOUN:
            (nouns if learned else candidates).add(lemma)
    if names and not nouns:
        return names[0]
    if lemmas := nouns or candidates:
        return lemmas.pop() if len(lemmas) == 1 else None
    if _MAY_LACK_A_LETTER.search(key):
        cuts = [(a, b) for a, b in compounds.cuts(key) if len(a) + len(b) > len(key)]
        if any(_listed(view, head) for _, head in cuts):
            return None
    return _guessed(view, word, key) if _MAY_CHANGE.search(word) else word


def _guessed(view: View, word: str, key: str) -> str | None:
    """Follow `guessing.by_head`, but stop as soon as the lemma is certain."""

    def is_word(part: str) -> bool:
        return bool(_listed(view, part) or _learned(view, part))

    fallback = ""
    for tail in _tails(view, key):
        found = _listed(view, tail) or _learned(view, tail)
        if not found and ("ss" in tail or "ß" in tail):
            found = [x for spelling in modern_spellings(tail) for x in _listed(view, spelling)]
        if not (heads := {x[0] for x in found if x[1] == NOUN}):
            continue
        head = heads.pop() if len(heads) == 1 else None
        lemma = head and compounds.joined(word, tail, head)
        if (
            (lemma == word and len(tail) >= TELLING_HEAD and not fallback)
            or len(tail) >= _CERTAIN_HEAD
            or compounds.is_first_part(key[: -len(tail)], is_word)
        ):
            return lemma
        if fallback == "" and len(tail) >= TELLING_HEAD:
            if lemma is None:
                return None
            fallback = lemma
    return fallback or (None if _has_telling_ending(view, word) else word)


def _tails(view: View, key: str) -> Iterable[str]:
    if view.has_decisions or "ss" in key or "ß" in key:
        return (key[cut:] for cut in range(2, len(key) - compounds.SHORTEST_HEAD + 1))
    return view.indexed_tails(key, 2, compounds.SHORTEST_HEAD)


def _has_telling_ending(view: View, word: str) -> bool:
    """Tell whether a reliable rule speaks for another lemma, as -ung does in Fnurzungen."""
    classes_of = named_changes(word[-1])
    for lemma, changes in list(possible_lemmas(word).items())[1:]:
        for length in range(1, min(LONGEST_ENDING, len(lemma) - SHORTEST_REST) + 1):
            if not (rules := view.ending_rules(lemma[-length:])):
                break  # and no longer ending has any
            if rules[0].reliable and any(rules[0].noun_class in classes_of[c] for c in changes):
                return True
    return False


def _listed(view: View, word: str) -> Sequence[tuple[str, str]]:
    if view.has_decisions:
        return [(lexeme.lemma, lexeme.pos) for lexeme in view.listed(word)]
    return view.seed_lemmas(word)


def _learned(view: View, word: str) -> Sequence[tuple[str, str]]:
    derived = view.derived_lemmas(word)
    return [(lemma, pos) for lemma, pos, learned, _ in derived if learned] if derived else ()
