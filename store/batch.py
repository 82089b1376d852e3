"""Counted text, packed for one write transaction. Packing needs no store, so workers do it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from operator import attrgetter
from typing import NamedTuple

import msgpack

from ..learner.evidence import Evidence
from .tables import word_key

MAX_QUOTATIONS = 3
MAX_SOURCES = 16  # per word type: enough to tell a house style from a common word
_MAX_WORD_BYTES = 400  # leaves room in a key for an ending, a part of speech and a gender
_DIGEST_BYTES = 12  # among a billion paragraphs, two collide with a chance of 1 in 10^11

_counts_of = attrgetter(*(field.name for field in fields(Evidence)))


class Origin(NamedTuple):
    source: str
    identifier: str


@dataclass(frozen=True, slots=True)
class Quotations:
    """Word type i offers the quotations from bound i up to bound i + 1."""

    bounds: Sequence[int]
    documents: Sequence[int]  # positions in the batch's documents
    texts: Sequence[str]


def paragraph_digest(paragraph: str) -> bytes:
    from hashlib import blake2b  # loading OpenSSL would slow every lookup's start

    return blake2b(paragraph.encode("utf-8", "surrogatepass"), digest_size=_DIGEST_BYTES).digest()


@dataclass(frozen=True, slots=True)
class Batch:
    """Columns with one row per word type, which are far cheaper to send than records."""

    documents: Sequence[Origin]
    sources: Sequence[str]
    words: int
    order: Sequence[int]  # the rows to store, by ascending key
    keys: Sequence[bytes]
    counts: Sequence[bytes]
    document_counts: Sequence[int]
    source_positions: Sequence[tuple[int, ...]]  # in `sources`
    quotations: Quotations

    @classmethod
    def pack(
        cls,
        *,
        documents: Sequence[Origin],
        sources: Sequence[str],
        words: int,
        types: Sequence[str],
        evidence: Iterable[Evidence],
        document_counts: Sequence[int],
        source_positions: Sequence[tuple[int, ...]],
        quotations: Quotations,
    ) -> "Batch":
        keys = list(map(word_key, types))
        order = [row for row, key in enumerate(keys) if len(key) <= _MAX_WORD_BYTES]
        order.sort(key=keys.__getitem__)
        counts = list(map(msgpack.Packer().pack, map(_counts_of, evidence)))
        columns = keys, counts, document_counts, source_positions
        return cls(documents, sources, words, order, *columns, quotations)
