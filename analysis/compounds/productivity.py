"""How readily a string serves as a first part, and a word as a head.

The bundled tables hold the counts from the seed and a large corpus. What they lack is counted in
the store, so that a user's own words count too.
"""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from ...grammar import compounds
from ...grammar.lexeme import Lexeme
from ...grammar.spelling import modern_spellings
from . import tables
from .first_parts import OTHER, Reading, readings
from .vocabulary import Vocabulary

_FAMILY_LETTERS = 4  # words that agree this far beyond the part count once
_MOST_COUNTED = 60  # words of the store for one part; more add time, not knowledge
_SHORTEST_COUNTED = 4
# A string that is no word is a bound form if it has this many partners, and this share.
_BOUND_PARTNERS, _BOUND_SHARE = 4, 0.4
_ENDS_IN_PARTICLE = re.compile(r"(?:ab|auf|aus|be|ein|ent|ge|ver|vor|zu|[^aeiou]an)$")


class Productivity(NamedTuple):
    partners: int  # the different words that it joins
    others: int  # the different words that only start or end with its letters

    @property
    def share(self) -> float:
        return self.partners / (self.partners + self.others + 1)


UNPRODUCTIVE = Productivity(0, 0)


class FirstPiece(NamedTuple):
    reading: Reading
    productivity: Productivity


def count_after(first: str, words: Iterable[str], is_head: Callable[[str], bool]) -> Productivity:
    """Count how many of these words, which start with `first`, go on with a head."""
    rests = [word[len(first) :] for word in words]
    return _counted([(rest[:_FAMILY_LETTERS], rest) for rest in rests], is_head)


def as_bound_form(
    text: str, words: Iterable[str], is_head: Callable[[str], bool]
) -> FirstPiece | None:
    """Return a string that is no word as a bound form, if the words that it starts show it is one.

    A word does not count if it has a longer head: Arbeitsvertrag is no Arbeitsver + Trag.
    """
    if len(text) < _SHORTEST_COUNTED or _ENDS_IN_PARTICLE.search(text, 2):
        return None

    def is_longest_head(rest: str) -> bool:
        return is_head(rest) and not any(is_head(text[at:] + rest) for at in range(2, len(text)))

    counts = count_after(text, words, is_longest_head)
    if counts.partners < _BOUND_PARTNERS or counts.share < _BOUND_SHARE:
        return None
    return FirstPiece(Reading(text, OTHER, "", 0, 0.0), counts)


def count_before(head: str, words: Iterable[str], is_first: Callable[[str], bool]) -> Productivity:
    """Count how many of these words, which end in `head`, start with a first part."""
    rests = [word[: -len(head)] for word in words]
    return _counted([(rest[-_FAMILY_LETTERS:], rest) for rest in rests], is_first)


def _counted(rests: list[tuple[str, str]], is_part: Callable[[str], bool]) -> Productivity:
    families, partners = set(), set()
    for family, rest in rests:
        if len(rest) >= compounds.SHORTEST_PART and family not in partners and rest.isalpha():
            families.add(family)
            if is_part(rest):
                partners.add(family)
    return Productivity(len(partners), len(families) - len(partners))


def first_piece(vocabulary: Vocabulary, text: str) -> FirstPiece | None:
    """Return a first part's likeliest reading as one word or bound form, if it has any."""
    piece = bundled_first_piece(text)
    if piece is None and len(text) > _SHORTEST_COUNTED:
        piece = next(filter(None, map(bundled_first_piece, modern_spellings(text))), None)
    if piece and (decisions := vocabulary.view.decisions).exist:
        lemma = piece.reading.lemma
        if decisions.with_form(text) or decisions.with_form(lemma.lower()):
            found = readings(vocabulary, text)
            found.sort(key=lambda reading: reading.lemma != lemma)
            return FirstPiece(found[0], piece.productivity) if found else None
    if piece:
        return piece
    if found := readings(vocabulary, text):
        is_counted = tables.has_seen(vocabulary.view, found[0].lemma.lower())
        words = () if is_counted else _starting_with(vocabulary, text)
        return FirstPiece(found[0], count_after(text, words, vocabulary.is_telling_head))
    return None


def bound_form(vocabulary: Vocabulary, text: str) -> FirstPiece | None:
    """Return a string that is no word as a bound form, if the store's words show it to be one."""
    return as_bound_form(text, _starting_with(vocabulary, text), vocabulary.is_telling_head)


def _starting_with(vocabulary: Vocabulary, text: str) -> Iterable[str]:
    if len(text) < _SHORTEST_COUNTED:
        return ()
    return islice(vocabulary.view.search.forms_starting_with(text), _MOST_COUNTED)


def partners_as_first(lemma: str) -> int:
    """Return how many heads follow a word in lower case, with its commonest link."""
    pieces = (bundled_first_piece(lemma + link) for link in ("", "s", "n"))
    return max((piece.productivity.partners for piece in pieces if piece), default=0)


def as_head(vocabulary: Vocabulary, head: Lexeme) -> Productivity:
    """Return how readily a word serves as a head."""
    lemma = head.lemma.lower()
    known: dict[str, Productivity] = vocabulary.view.memory("productivity of heads")
    if lemma not in known:
        known[lemma] = _as_head(vocabulary, lemma)
    return known[lemma]


def _as_head(vocabulary: Vocabulary, lemma: str) -> Productivity:
    if fields := tables.row(tables.HEADS, lemma):
        return Productivity(*map(int, fields))
    if len(lemma) < _SHORTEST_COUNTED:
        return UNPRODUCTIVE
    words = vocabulary.view.evidence.words_ending_in(lemma, _MOST_COUNTED)
    return count_before(lemma, words, lambda text: bundled_first_piece(text) is not None)


@lru_cache(maxsize=1 << 15)
def bundled_first_piece(text: str) -> FirstPiece | None:
    if not (fields := tables.row(tables.FIRST_PARTS, text)):
        return None
    lemma, pos, link, frequency, oddness, partners, others = fields
    reading = Reading(lemma, pos, link, int(frequency), float(oddness))
    return FirstPiece(reading, Productivity(int(partners), int(others)))
