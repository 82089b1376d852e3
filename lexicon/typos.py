"""Telling a typing error from a new word."""

from bisect import bisect_left
from collections.abc import Iterable
from functools import lru_cache

from ..analysis.compounds.splitting import split
from ..analysis.observed import uses
from ..analysis.spellings import key_of
from ..grammar.inflection import forms
from ..grammar.lexeme import Lexeme, is_nominal
from ..grammar.spelling import capitalised
from ..learner.entries import Entry
from ..store import View

_LETTERS = "abcdefghijklmnopqrstuvwxyzäöüß"
_KEYBOARD = ("qwertzuiopü", "asdfghjklöä", "yxcvbnm")
_KEYS = {key: (row, at) for row, keys in enumerate(_KEYBOARD) for at, key in enumerate(keys)}
_SOUND_ALIKE = ("aä", "oö", "uü", "eä", "iy", "dt", "bp", "gk", "ck", "cz", "fv", "sß", "sz", "tz")
_FAR_COMMONER = 20  # times; lower hides more real words, higher lets more slips through
_SHORTEST_RESPELLED = 7  # in a shorter word another letter mostly makes another word
_SHORTEST = 5
_MANY_QUESTIONS = 1000  # more than a query asks; loading the common words takes a second or two


def likely_meant(view: View, entry: Entry) -> str | None:
    """Return the far commoner word that is one slip away, if there is one."""
    word = key_of(entry.lexeme.lemma)
    if len(word) < _SHORTEST:
        return None
    if not (near := view.kept(_Neighbours).of(word)):
        return None
    least = _FAR_COMMONER * max(sum(entry.observed.values()), 1)
    spelled = capitalised if is_nominal(entry.lexeme) else str.lower
    own = set(map(key_of, forms(entry.lexeme)))
    for other in sorted(near - own):
        seen = view.evidence.get(other)
        listed = (
            x for x in view.listed.with_form(other) if is_nominal(x) == is_nominal(entry.lexeme)
        )
        counts = [uses(seen, entry.lexeme), *map(_reference_count, listed)]
        if max(counts) >= least and not _is_another_compound(view, spelled(word), spelled(other)):
            if not is_nominal(entry.lexeme):
                return other
            return seen.spelling(other) if seen else other.capitalize()
    return None


class _Neighbours:
    """Finds the words that are one slip away and may be far commoner.

    It asks the store for each slip. After many questions it loads all common words instead.
    """

    def __init__(self, view: View) -> None:
        self._view = view
        self._questions = 0
        self._common: set[str] = set()
        self._by_start: list[str] = []
        self._by_end: list[str] = []  # reversed

    def of(self, word: str) -> set[str]:
        self._questions += 1
        if self._questions < _MANY_QUESTIONS:
            slips = set(_slips(word, range(1, len(word) + 1)))
            return self._view.evidence.among(slips) | self._view.search.listed_among(slips)
        if self._questions == _MANY_QUESTIONS:
            self._load()
        # A slip leaves what is before it and what is two letters after it as a common word has it.
        first = len(word) - _shared_start(self._by_end, word[::-1]) - 2
        places = range(max(first, 1), _shared_start(self._by_start, word) + 1)
        return self._common.intersection(_slips(word, places))

    def _load(self) -> None:
        listed = (x for x in self._view.seed.all() if _reference_count(x) >= _FAR_COMMONER)
        self._common = {form.lower() for lexeme in listed for form in forms(lexeme)}
        self._common.update(self._view.evidence.words_counted(_FAR_COMMONER))
        self._by_start = sorted(self._common)
        self._by_end = sorted(word[::-1] for word in self._common)


def _shared_start(words: list[str], word: str) -> int:
    """Return the most letters with which the word and one of the sorted words both start."""
    at, most = bisect_left(words, word), 0
    for other in words[max(at - 1, 0) : at + 1]:
        while most < len(word) and other.startswith(word[: most + 1]):
            most += 1
    return most


def _reference_count(lexeme: Lexeme) -> int:
    """Return a count estimated from the seed's frequency, for a store that has read little."""
    return (1 << lexeme.frequency) // 2


def _slips(word: str, places: Iterable[int]) -> list[str]:
    """Return the spellings that are one typing error away from a word, at one of these places.

    Callers leave out the first letter, since it is seldom wrong: Faktion is no slip for Aktion.
    """
    found = []
    for at in places:
        before, letter, rest = word[:at], word[at : at + 1], word[at + 1 :]
        found.append(before + rest[:1] + letter + rest[1:])
        if len(word) >= _SHORTEST_RESPELLED:
            found += [before + other + rest for other in _in_place_of(letter)]
        else:  # a doubled letter, or a double one written once
            found.append(before + letter + letter + rest)
            found.append(before + word[at:].removeprefix(before[-1:]))
    return found


@lru_cache(maxsize=256)
def _in_place_of(letter: str) -> list[str]:
    """Return what may have been meant: nothing, another letter before it, or a similar one."""
    similar = [other for other in _LETTERS if letter and _confusable(other, letter)]
    return ["", *(other + letter for other in _LETTERS), *similar]


def _confusable(one: str, other: str) -> bool:
    """Tell whether two letters sound alike, or are neighbours on the keyboard."""
    if one + other in _SOUND_ALIKE or other + one in _SOUND_ALIKE:
        return True
    if one not in _KEYS or other not in _KEYS:
        return False
    return all(abs(a - b) <= 1 for a, b in zip(_KEYS[one], _KEYS[other], strict=True))


def _is_another_compound(view: View, word: str, other: str) -> bool:
    """Tell whether a word is a compound of other parts than `other`, and so no typing error.

    Hauswand is no slip for Hausrand, but Bundestagwahl is one for Bundestagswahl.
    """
    own, others = (_lemmas(view, text) for text in (word, other))
    return bool(own) and own != others and len(own) <= max(len(others), 2)


def _lemmas(view: View, word: str) -> list[str]:
    return [part.lemma for best in split(view, word)[:1] for part in best.parts]
