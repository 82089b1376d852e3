"""Counted text, packed for one write transaction. Packing needs no store, so workers do it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from operator import attrgetter
from typing import NamedTuple, TypeAlias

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


# A word type, its evidence, the number of its documents, its sources (as positions in the batch's
# sources) and its quotations (as a position in the batch's documents, and the text).
Sighting: TypeAlias = tuple[str, Evidence, int, Sequence[int], Sequence[tuple[int, str]]]


def paragraph_digest(paragraph: str) -> bytes:
    from hashlib import blake2b  # loading OpenSSL would slow every lookup's start

    return blake2b(paragraph.encode("utf-8", "surrogatepass"), digest_size=_DIGEST_BYTES).digest()


@dataclass(frozen=True, slots=True)
class Batch:
    documents: Sequence[Origin]
    sources: Sequence[str]
    words: int
    rows: Sequence[bytes]  # one per word type, in the store's order

    @classmethod
    def pack(
        cls,
        documents: Sequence[Origin],
        sources: Sequence[str],
        words: int,
        sightings: Iterable[Sighting],
    ) -> "Batch":
        pack = msgpack.Packer().pack
        rows = {
            key: pack((key, pack(_counts_of(evidence)), seen_in, by_sources, quotations))
            for word, evidence, seen_in, by_sources, quotations in sightings
            if word and len(key := word_key(word)) <= _MAX_WORD_BYTES
        }
        return cls(documents, sources, words, [rows[key] for key in sorted(rows)])
