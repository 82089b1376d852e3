"""Counted text, packed for one write transaction. Packing needs no store, so workers do it."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from .records import Size
from .segments import Bucket

if TYPE_CHECKING:
    from ..learner.counting.tally import GroupCounts

MAX_QUOTATIONS = 3
MAX_SOURCES = 16  # per word type: enough to tell a house style from a common word
MAX_WORD_BYTES = 400  # leaves room in a key for an ending, a part of speech and a gender
_DIGEST_BYTES = 12  # among a billion paragraphs, two collide with a chance of 1 in 10^11


class Origin(NamedTuple):
    source: str
    identifier: str
    date: datetime.date | None = None
    collection: str | None = None

    @property
    def bucket(self) -> Bucket:
        return Bucket(self.date, self.collection)


class Quotations(NamedTuple):
    """The quotations on offer. Those of word type i lie from bounds[i] up to bounds[i + 1]."""

    bounds: Sequence[int]
    ranks: tuple[int, ...]  # of each offer; see `quotations.day_rank`
    sentences: Sequence[int]  # of each offer: a position in the two that follow
    documents: Sequence[int]  # positions in the batch's documents
    texts: Sequence[str]


def paragraph_digest(paragraph: str) -> bytes:
    import hashlib  # loading OpenSSL would slow every lookup's start

    encoded = paragraph.encode("utf-8", "surrogatepass")
    return hashlib.blake2b(encoded, digest_size=_DIGEST_BYTES).digest()


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Batch:
    """The counts of some documents, as columns with one row per word type.

    Columns are far cheaper to send between processes than records.
    """

    documents: Sequence[Origin]
    paragraphs: Sequence[int]  # how many each document has
    sources: Sequence[str]
    words: int
    keys: Sequence[bytes]  # stored fastest if they ascend
    counts: Sequence[bytes]
    document_counts: Sequence[int]
    source_positions: Sequence[tuple[int, ...]]  # in `sources`
    quotations: Quotations
    buckets: Mapping[Bucket, Size] = field(default_factory=dict)  # all but the background
    uses: "GroupCounts | None" = None  # its groups are positions in `buckets`
    bucketed: Sequence[bool] = ()  # whether `uses` has the word type
