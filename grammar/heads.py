"""The head finder: which known word a compound ends in, and how well the rest is known.

Words are in lower case. The caller's `with_form` says which words exist and may be heads, so the
same functions find nouns and adjectives, in a store or in the learner's caches.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from enum import IntEnum
from typing import Generic, NamedTuple, Protocol, TypeVar

from . import compounds
from .lexeme import NAME, NOUN

_POSSIBLE_HEAD = 4  # a head this long is possible even after an unknown first part
_TELLING_HEAD = 5  # and one this long is likely
_RESTORED_PART = 4  # least letters before a restored consonant: Bett|tuch, not Imm|migration
_COMMON = 5  # bits of frequency, from which a head counts that is short or looks like a suffix
_SUFFIX = re.compile(r"(ung|heit|keit|tät|(?<=[nbu]a)list|nist)(?:en)?$|(erin)(?:nen)?$")
_LONGEST_SUFFIX = len("erinnen")
_ADJECTIVE_SUFFIX = re.compile(r"(?:los|lich|[^e]rig)e[mnrs]?$")
_HEADS_LIKE_SUFFIXES = frozenset({"Junge", "Zunge"})
_NEVER_HEADS = frozenset({"viel"})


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


class Cut(NamedTuple, Generic[_Word]):
    """A word cut before its head. Schiffahrt gives schiff and fahrt, a letter more than it has."""

    first: str
    form: str  # of the head
    first_part: FirstPart
    heads: tuple[_Word, ...]


def first_part(
    part: str, listed: Callable[[str], Sequence[Word]], is_in_text: compounds.IsWord | None = None
) -> FirstPart:
    """Return how well this start of a compound is known to be a word, with or without a link."""
    if part.endswith("-"):
        return FirstPart.HYPHENATED
    part = part[part.rfind("-") + 1 :]
    if part in compounds.PREFIXES:
        return FirstPart.LISTED
    for stem, _ in compounds.stems(part):
        if listed(stem):
            return FirstPart.LISTED
    if is_in_text and any(is_in_text(stem) for stem, _ in compounds.stems(part)):
        return FirstPart.IN_TEXT
    for cut in range(2, len(part) - _POSSIBLE_HEAD + 1):
        rest = part[cut:]
        if listed(rest) or (
            rest[-1] == "s" and any(word.pos in (NOUN, NAME) for word in listed(rest[:-1]))
        ):
            return FirstPart.SEVERAL_WORDS
    return FirstPart.UNKNOWN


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
            found = [head for head in found if not is_false_head(word, form, head)]
        if not found:
            continue
        is_old = old_spelling and at + 1 >= _RESTORED_PART and compounds.lacks_consonant(word, at)
        for first in (word[:at], word[: at + 1]) if is_old else (word[:at],):
            if (known := grade(first)) or len(form) >= _POSSIBLE_HEAD:
                yield Cut(first, form, known, tuple(found))


def likeliest_head(
    word: str, with_form: Callable[[str], Sequence[_Word]], grade: Callable[[str], FirstPart]
) -> Cut[_Word] | None:
    """Return the cut before the longest head that follows a known first part.

    Failing that, a long head counts after anything. Direktor has no head, and Blorfschule has one.
    """
    fallback = None
    for cut in possible_heads(word, with_form, grade, old_spelling=True):
        if _is_accident(cut):
            continue
        if cut.first_part:
            return cut
        if not fallback and len(cut.form) >= _TELLING_HEAD and not _is_rare_in_ung(cut):
            fallback = cut
    return fallback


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
    suffix = _ADJECTIVE_SUFFIX.search(word, start)
    return suffix is not None and len(form) <= len(suffix[0])


def _is_accident(cut: Cut[_Word]) -> bool:
    """Tell whether the head is one of the short nouns that hide in endings: Saugern has no Ern."""
    if len(cut.form) >= _POSSIBLE_HEAD or cut.first_part is FirstPart.HYPHENATED:
        return False
    return all(
        head.pos == NOUN and (head.frequency < _COMMON or cut.form in compounds.SUFFIX_LOOKALIKES)
        for head in cut.heads
    )


def _is_rare_in_ung(cut: Cut[_Word]) -> bool:
    """Tell whether the head says less than its suffix does: Vernebelung is unlike der Nebelung."""
    return all(head.lemma.endswith("ung") and head.frequency < _COMMON for head in cut.heads)
