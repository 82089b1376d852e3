"""Counts how many of the seed's nouns of each kind share an ending, for all endings at once.

Lemmas are sorted by their last letters, read backwards. Those with one ending then stand
together, and running totals turn any count into a subtraction.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ..grammar.inflection.cells import GENDERS
from ..grammar.inflection.noun_classes import PLURAL_ONLY
from ..grammar.lexeme import ADJECTIVE, NOUN, VERB, Lexeme
from .nouns.inventory import OTHER_KIND, gender_number, kind_number

LETTERS = 8
_OTHERS = (VERB, ADJECTIVE)
# Columns of the running totals, after one for each kind.
FIRST_GENDER = OTHER_KIND + 1
TOTAL = FIRST_GENDER + len(GENDERS) + 1


def build(lexemes: Iterable[Lexeme]) -> bytes:
    """Serialise the endings. Noun classes go by name, so a later inventory can read them."""
    pairs = [
        (x.lemma.lower(), name)
        for x in lexemes
        if x.pos == NOUN or x.pos in _OTHERS
        for name in (x.classes if x.pos == NOUN else [x.pos])
    ]
    names = {name: n for n, name in enumerate(sorted({name for _, name in pairs}))}
    codes = encode([lemma for lemma, _ in pairs])
    classes = np.array([names[name] for _, name in pairs], "<u4")
    order = np.lexsort((classes, codes))
    header = " ".join(names).encode() + b"\n"
    return header + codes[order].astype("<u8").tobytes() + classes[order].tobytes()


def encode(lemmas: Sequence[str]) -> NDArray[np.uint64]:
    """Pack each lemma's last letters into a number, the last letter highest."""
    endings = (lemma.replace("*", "")[: -LETTERS - 1 : -1].ljust(LETTERS, "-") for lemma in lemmas)
    return np.frombuffer("".join(endings).encode("latin-1", "replace"), ">u8").astype(np.uint64)


class EndingIndex:
    """Counts the seed words that share an ending, from the bytes that `build` made."""

    def __init__(self, data: bytes) -> None:
        header, _, body = data.partition(b"\n")
        names = header.decode().split()
        size = len(body) // 12
        codes = np.frombuffer(body, "<u8", size)
        classes = np.frombuffer(body, "<u4", size, offset=8 * size)
        others = [classes == (names.index(pos) if pos in names else -1) for pos in _OTHERS]
        self._other_codes = {pos: codes[own] for pos, own in zip(_OTHERS, others, strict=True)}
        is_noun = ~np.logical_or(*others)
        self._codes, classes, size = codes[is_noun], classes[is_noun], int(is_noun.sum())
        # Verbs and adjectives were taken out above, but their names still need a kind and a gender.
        names = [PLURAL_ONLY if name in _OTHERS else name for name in names]
        kinds = np.array([kind_number(name) for name in names], np.intp)[classes]
        genders = np.array([gender_number(name) for name in names], np.intp)[classes]
        totals = np.zeros((TOTAL + 1, size + 1), np.int32)
        rows = np.arange(1, size + 1)
        totals[kinds, rows] = totals[FIRST_GENDER + genders, rows] = totals[TOTAL, rows] = 1
        self._totals = np.ascontiguousarray(np.cumsum(totals, axis=1, out=totals).T)

    def counts(self, lemmas: Sequence[str]) -> NDArray[np.float32]:
        """Count the nouns that end like each lemma: lemma x ending length (from 0) x column.

        There is a column for each kind, then one for each gender, then `TOTAL`.
        """
        first, last = _ranges(self._codes, lemmas, range(LETTERS + 1))
        counts: NDArray[np.float32] = (self._totals[last] - self._totals[first]).astype(np.float32)
        return counts

    def word_class_counts(
        self, lemmas: Sequence[str], lengths: Sequence[int]
    ) -> dict[str, NDArray[np.intp]]:
        """Count the verbs and the adjectives that end like each lemma: lemma x ending length."""
        ranges = {pos: _ranges(codes, lemmas, lengths) for pos, codes in self._other_codes.items()}
        return {pos: last - first for pos, (first, last) in ranges.items()}


def _ranges(
    codes: NDArray[np.uint64], lemmas: Sequence[str], lengths: Sequence[int]
) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Return where the codes with each lemma's ending start and stop, for each length."""
    ignored = np.array([(1 << 8 * (LETTERS - length)) - 1 for length in lengths], np.uint64)
    own = encode(lemmas)[:, None]
    return np.searchsorted(codes, own & ~ignored), np.searchsorted(codes, own | ignored, "right")


@lru_cache(maxsize=2)
def load(data: bytes) -> EndingIndex:
    return EndingIndex(data)
