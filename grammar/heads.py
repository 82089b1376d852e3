"""The head finder: which known word a compound ends in, and how well the rest is known.

Words are in lower case. The caller's `with_form` says which words exist and may be heads, so the
same functions find nouns and adjectives, in a store or in the learner's caches.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from enum import IntEnum
from operator import attrgetter
from typing import Generic, NamedTuple, Protocol, TypeVar

from . import compounds
from .lexeme import NOUN, is_nominal
from .records import new_record
from .spelling import VOWELS

_POSSIBLE_HEAD = 4  # a head this long is possible even after an unknown first part
_RESTORED_PART = 4  # least letters before a restored consonant: Bett|tuch, not Imm|migration
_COMMON = 5  # bits of frequency, from which a head counts that is short or looks like a suffix
_SUFFIX = re.compile(r"(ung|heit|keit|tät|(?<=[nbu]a)list|nist)(?:en)?$|(erin)(?:nen)?$")
_LONGEST_SUFFIX = len("erinnen")
_ADJECTIVE_SUFFIX = re.compile(r"(?:los|lich|[^e]rig)e[mnrs]?$")
_HEADS_LIKE_SUFFIXES = frozenset({"Junge", "Zunge"})
_NEVER_HEADS = frozenset({"viel", "lose"})
# These end many words that are no compounds: Abon|nenten has no Ente, and Engel|chen no Elch.
_DERIVED_END = re.compile(
    r"(?:(?:[ast]ion|[ae]n[tz]|ist|okrat|ik|[aik]tor|atur|[nt]är|log|ett|schaft|e[lr]ei|ier|ung)"
    r"(?:e[ns]?|s)?|(?:isch|ig|(?<![gnt]s)end)e[mnrs]?|iker[ns]?|ien?|(?:or|eur|är)?in(?:nen)?"
    r"|nis(?:se[ns]?)?|(?:elchen|chen|lein)s?)$"
)
_LONGEST_DERIVED_END = len("eurinnen")
_FREQUENCY = attrgetter("frequency")


class Word(Protocol):
    """A lexeme, or a store's record of one."""

    @property
    def lemma(self) -> str: ...
    @property
    def pos(self) -> str: ...
    @property
    def frequency(self) -> int: ...


_Word = TypeVar("_Word", bound=Word)


class FirstPart(IntEnum):
    """How well the part before a compound's head is known to be a word; higher is surer."""

    UNKNOWN = 0
    SEVERAL_WORDS = 1
    IN_TEXT = 2
    LISTED = 3
    HYPHENATED = 4


# Looking an enum's member up is slow.
UNKNOWN, SEVERAL_WORDS, IN_TEXT, LISTED, HYPHENATED = FirstPart

# What speaks for a cut, in log odds. A logistic regression on the seed's rarer nouns gave these,
# but for frequency, which counts for more since a text has more compounds of common heads.
_ODDS_OF_FIRST_PART = {
    FirstPart.UNKNOWN: -3.6,
    FirstPart.SEVERAL_WORDS: -2.3,
    FirstPart.IN_TEXT: -1.7,
    FirstPart.LISTED: -1.2,
    FirstPart.HYPHENATED: 10.0,
}
_A_LETTER, _MOST_LETTERS = 0.65, 9  # of the head
_A_BIT, _MOST_BITS = 0.15, 10  # of its frequency
_NO_FREQUENCY = -0.9
_AFTER_PARTICLE = -1.1
_RESTORED = -1.2
_STOLEN_LINK = -2.0  # Prüfung|sorte
_VOWEL_AFTER_UNLISTED = -0.35
_WITHIN_SUFFIX, _ALMOST_SUFFIX = -3.3, -1.4
_LEAST_ODDS = 0.25  # below these, a word's ending is the better guide
_CLEAR_ODDS = 2.5  # from these on no shorter head is sought


class Cut(NamedTuple, Generic[_Word]):
    """A word cut before its head. Schiffahrt gives schiff and fahrt, a letter more than it has."""

    first: str
    form: str  # of the head
    first_part: FirstPart
    heads: tuple[_Word, ...]
    log_odds: float = 0.0  # that this is the word's head; only `likeliest_head` works them out


def first_part(
    part: str, listed: Callable[[str], Sequence[Word]], is_in_text: compounds.IsWord | None = None
) -> FirstPart:
    """Return how well this start of a compound is known to be a word, with or without a link."""
    if "-" in part:
        if part[-1] == "-":
            return HYPHENATED
        part = part[part.rfind("-") + 1 :]
    if part in compounds.PREFIXES:
        return LISTED
    for stem, _ in compounds.stems(part):
        if listed(stem):
            return LISTED
    if is_in_text and any(is_in_text(stem) for stem, _ in compounds.stems(part)):
        return IN_TEXT
    is_linked = part[-1:] == "s"
    for cut in range(2, len(part) - _POSSIBLE_HEAD + 1):
        if listed(part[cut:]):
            return SEVERAL_WORDS
        if is_linked and (words := listed(part[cut:-1])) and any(map(is_nominal, words)):
            return SEVERAL_WORDS
    return UNKNOWN


def possible_heads(
    word: str,
    with_form: Callable[[str], Sequence[_Word]],
    grade: Callable[[str], FirstPart],
    *,
    old_spelling: bool = False,
) -> Iterator[Cut[_Word]]:
    """Yield each cut before a word that may be the head, longest head first.

    `grade` is `first_part` with the caller's words. `old_spelling` also finds Fahrt in Schiffahrt.
    """
    for at in compounds.head_starts(word):
        if not (found := with_form(form := word[at:])):
            continue
        if word[at - 1] != "-":
            for head in found:
                if is_false_head(word, form, head):
                    found = [other for other in found if other is not head]
            if not found:
                continue
        is_old = old_spelling and at + 1 >= _RESTORED_PART and compounds.lacks_consonant(word, at)
        for first in (word[:at], word[: at + 1]) if is_old else (word[:at],):
            if (known := grade(first)) or len(form) >= _POSSIBLE_HEAD:
                yield new_record(Cut, (first, form, known, tuple(found), 0.0))


def likeliest_head(
    word: str, with_form: Callable[[str], Sequence[_Word]], grade: Callable[[str], FirstPart]
) -> Cut[_Word] | None:
    """Return the cut with the best odds, which long and common heads after a known word have.

    Zugreisen ends in Reise and not in Greis. Direktor has no head, and Blorfschule has one.
    """
    best, best_odds = None, _LEAST_ODDS
    for cut in possible_heads(word, with_form, grade, old_spelling=True):
        if not _is_accident(word, cut) and (odds := _log_odds(word, cut)) > best_odds:
            best, best_odds = cut, odds
            if odds >= _CLEAR_ODDS and not _may_start_later(cut):
                break
    return best and new_record(Cut, (*best[:-1], best_odds))


def _may_start_later(cut: Cut[_Word]) -> bool:
    """Tell whether the head may have taken letters of the first part: Zu|greisen, Werk|stage."""
    return not cut.first_part or cut.first in compounds.PARTICLES or cut.form[0] == "s"


def _log_odds(word: str, cut: Cut[_Word]) -> float:
    first, form, known, heads, _ = cut
    bits = max(map(_FREQUENCY, heads)) if heads[1:] else heads[0].frequency
    letters = len(form)
    odds = _ODDS_OF_FIRST_PART[known]
    odds += _A_LETTER * (letters if letters < _MOST_LETTERS else _MOST_LETTERS)
    odds += _A_BIT * (bits if bits < _MOST_BITS else _MOST_BITS) if bits else _NO_FREQUENCY
    if first in compounds.PARTICLES:
        odds += _AFTER_PARTICLE
    if len(first) + letters > len(word):
        odds += _RESTORED
    if form[0] == "s" and first.endswith(compounds.ALWAYS_LINKED):
        odds += _STOLEN_LINK
    if form[0] in VOWELS and known < LISTED:
        odds += _VOWEL_AFTER_UNLISTED
    # Only a suffix that takes up all of the head, or all but one letter, speaks against it.
    start = len(word) - _LONGEST_DERIVED_END
    suffix = _DERIVED_END.search(word, start) if letters <= _LONGEST_DERIVED_END + 1 else None
    if suffix and (beyond := letters - len(suffix[0])) <= 1:
        odds += _ALMOST_SUFFIX if beyond == 1 else _WITHIN_SUFFIX
    return odds


def is_false_head(word: str, form: str, head: Word) -> bool:
    """Tell whether the word's end only looks like a form of `head`, and is really a suffix.

    Podcasterinnen has no Rinne, and Kerbungen no Bunge.
    """
    if head.pos != NOUN:
        return head.lemma in _NEVER_HEADS
    if head.lemma in _HEADS_LIKE_SUFFIXES:
        return False
    if head.lemma == "Haft":
        return word.endswith("sc" + form)
    start = len(word) - _LONGEST_SUFFIX
    if suffix := _SUFFIX.search(word, start):
        is_derived_alike = head.lemma.lower().endswith(suffix[1] or suffix[2])
        return len(form) <= len(suffix[0]) + 1 or not (
            is_derived_alike or head.frequency >= _COMMON
        )
    suffix = _ADJECTIVE_SUFFIX.search(word, start) if len(form) <= _LONGEST_SUFFIX else None
    return suffix is not None and len(form) <= len(suffix[0])


def _is_accident(word: str, cut: Cut[_Word]) -> bool:
    """Tell whether a head only hides in the word, whatever its odds.

    Saugern has no Ern, Exzellenz no Lenz, and Vernebelung is unlike der Nebelung.
    """
    first, form, known, heads, _ = cut
    if known is HYPHENATED:
        return False
    if len(form) < _POSSIBLE_HEAD:
        is_suffix = form in compounds.SUFFIX_LOOKALIKES
        return all(x.pos == NOUN and (x.frequency < _COMMON or is_suffix) for x in heads)
    if known is LISTED:
        return False
    return len(first) + len(form) > len(word) or (
        not known and all(x.lemma.endswith("ung") and x.frequency < _COMMON for x in heads)
    )
