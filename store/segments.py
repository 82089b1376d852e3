"""The counts of forms on one day in one collection, as sorted columns. Reading needs no numpy.

A row belongs to a cell: a form's number times three, plus the way it is written. A segment holds
the cells of one block, and so needs only their lower 16 bits.
"""

import datetime
from array import array
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..learner.writing import Writing

WRITINGS = len(Writing)
FORMS_A_BLOCK = (1 << 16) // WRITINGS
CELLS_A_BLOCK = FORMS_A_BLOCK * WRITINGS
WIDTHS = {"B": 1, "H": 2, "I": 4, "Q": 8}  # a segment starts with the codes of its two columns
_DAY_BYTES, BLOCK_BYTES, _CELL_BYTES = 3, 3, WIDTHS["H"]
_LAYOUTS = {  # by a segment's codes: the bytes of a count, and of a whole row
    (first + second).encode(): (WIDTHS[first], _CELL_BYTES + WIDTHS[first] + WIDTHS[second])
    for first in WIDTHS
    for second in WIDTHS
}


class Bucket(NamedTuple):
    """Text that is counted together. That with neither date nor collection is the background."""

    date: datetime.date | None
    collection: str | None

    @property
    def key(self) -> bytes:
        """The bucket's key, which starts those of its segments. Keys sort by day, undated first."""
        day = self.date.toordinal() if self.date else 0
        return day.to_bytes(_DAY_BYTES) + (self.collection or "").encode() + b"\0"

    @classmethod
    def of_key(cls, key: bytes) -> "Bucket":
        return cls(date_of(int.from_bytes(key[:_DAY_BYTES])), key[_DAY_BYTES:-1].decode() or None)


BACKGROUND = Bucket(None, None)


def date_of(ordinal: int) -> datetime.date | None:
    return datetime.date.fromordinal(ordinal) if ordinal else None


def segment_key(bucket_key: bytes, block: int) -> bytes:
    return bucket_key + block.to_bytes(BLOCK_BYTES)


def block_of(key: bytes) -> int:
    return int.from_bytes(key[-BLOCK_BYTES:])


def columns_of(packed: bytes) -> tuple[bytes, bytes, bytes]:
    """Cut a packed segment into the bytes of its cells, its counts and its documents."""
    count_bytes, row_bytes = _LAYOUTS[packed[:2]]
    rows, rest = divmod(len(packed) - 2, row_bytes)
    if rest:
        raise ValueError("a segment has a wrong length")
    counts = 2 + rows * _CELL_BYTES
    documents = counts + rows * count_bytes
    return packed[2:counts], packed[counts:documents], packed[documents:]


class Segment(NamedTuple):
    """A document counts in one cell of a form: that of the highest `Writing` that it has."""

    cells: Sequence[int]  # within the block, ascending
    counts: Sequence[int]
    documents: Sequence[int]

    @classmethod
    def unpacked(cls, packed: bytes) -> "Segment":
        columns = zip(columns_of(packed), "H" + packed[:2].decode(), strict=True)
        return cls(*[memoryview(column).cast(code) for column, code in columns])  # type: ignore[call-overload]

    def packed(self) -> bytes:
        if not len(self.cells) == len(self.counts) == len(self.documents):
            raise ValueError("the columns of a segment differ in length")
        codes = code_for(max(self.counts)) + code_for(max(self.documents))
        columns = map(array, "H" + codes, self)
        return b"".join([codes.encode(), *(column.tobytes() for column in columns)])

    def rows_of(self, place: int) -> Iterator[tuple[int, int, int]]:
        """Yield writing, count and documents of the form at this place in the block."""
        first = place * WRITINGS
        row = bisect_left(self.cells, first)
        while row < len(self.cells) and self.cells[row] < first + WRITINGS:
            yield self.cells[row] - first, self.counts[row], self.documents[row]
            row += 1


def code_for(largest: int) -> str:
    """Return the code of the narrowest column that holds this number."""
    for code, width in WIDTHS.items():
        if largest < 1 << 8 * width:
            return code
    raise OverflowError("a count is too large")
