"""Adding to segments and summing them, by array operations and not row by row."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..learner.counting.tally import GroupCounts, Integers
from .segments import (
    BLOCK_BYTES,
    CELLS_A_BLOCK,
    WIDTHS,
    WRITINGS,
    Segment,
    block_of,
    code_for,
    columns_of,
    segment_key,
)
from .transaction import Transaction

_CELL_BITS, _BLOCK_BITS = 16, 24
_GATHERED_BYTES = 8_000_000


class Sums(NamedTuple):
    """Counts with a row for each form's number, and a column for each way to write it."""

    counts: Integers
    documents: Integers


Segments = Iterable[tuple[bytes, bytes]]


def summed(segments: Segments, forms: int, less: Segments = ()) -> Sums:
    sums = np.zeros((2, forms * WRITINGS), np.int64)
    for operation, own in (np.add, segments), (np.subtract, less):
        for (block, codes), alike in _gathered(own):
            cells, *columns = map(b"".join, zip(*map(columns_of, alike), strict=True))
            places = np.frombuffer(cells, np.uint16).astype(np.intp)
            totals = sums[:, block_of(block) * CELLS_A_BLOCK :]
            for total, column, code in zip(totals, columns, codes.decode(), strict=True):
                operation.at(total, places, np.frombuffer(column, code).astype(np.int64))
    return Sums(*sums.reshape(2, forms, WRITINGS))


def as_segments(sums: Sums) -> Iterator[tuple[bytes, bytes]]:
    """Yield the segments whose `summed` these are, under their blocks' keys."""
    counts, documents = (column.ravel() for column in sums)
    for block, start in enumerate(range(0, len(counts), CELLS_A_BLOCK)):
        cells = np.flatnonzero(counts[start : start + CELLS_A_BLOCK])
        if len(cells):
            rows = cells + start
            yield segment_key(b"", block), _packed(cells, counts[rows], documents[rows])[0]


def _gathered(segments: Segments) -> Iterator[tuple[tuple[bytes, bytes], list[bytes]]]:
    """Group segments by their block and their codes, since most are too small to sum one by one."""
    groups: defaultdict[tuple[bytes, bytes], list[bytes]] = defaultdict(list)
    size = 0
    for key, packed in segments:
        groups[key[-BLOCK_BYTES:], packed[:2]].append(packed)
        size += len(packed)
        if size > _GATHERED_BYTES:
            yield from groups.items()
            groups, size = defaultdict(list), 0
    yield from groups.items()


def add(
    txn: Transaction,
    bucket_keys: Sequence[bytes],
    added: GroupCounts,
    numbers: Sequence[int],
    sign: int,
) -> None:
    """Add or subtract a batch's counts. `numbers` has each of its types' number, or else -1."""
    forms = np.array(numbers, np.int64).take(added.types)
    known = forms >= 0
    blocks, cells = np.divmod(forms[known] * WRITINGS + added.writings[known], CELLS_A_BLOCK)
    owners = added.groups[known].astype(np.int64) << _BLOCK_BITS | blocks
    columns = [
        [owners << _CELL_BITS | cells],
        [sign * added.counts[known].astype(np.int64)],
        [sign * added.documents[known].astype(np.int64)],
    ]
    keys = {
        owner: segment_key(bucket_keys[owner >> _BLOCK_BITS], owner & (1 << _BLOCK_BITS) - 1)
        for owner in np.unique(owners).tolist()
    }
    for owner, key in keys.items():
        if packed := txn.get(key, None, txn.tables.segments):
            for column, values in zip(columns, Segment.unpacked(packed), strict=True):
                column.append(np.array(values, np.int64))
            columns[0][-1] |= owner << _CELL_BITS
    written = _packed(*_folded(*map(np.concatenate, columns)))
    txn.save_packed(txn.tables.segments, sorted((keys[o], value) for o, value in written.items()))
    for owner in keys.keys() - written.keys():
        txn.delete(txn.tables.segments, keys[owner])


def without(packed: bytes, block: int, is_dropped: Integers) -> bytes | None:
    """Return a segment less the rows of the dropped forms, or None if no row is left."""
    cells, counts, documents = (np.array(c, np.int64) for c in Segment.unpacked(packed))
    forms = (cells + block * CELLS_A_BLOCK) // WRITINGS
    kept = is_dropped.take(forms, mode="clip") == 0
    return packed if kept.all() else _packed(cells[kept], counts[kept], documents[kept]).get(0)


def _folded(cells: Integers, counts: Integers, documents: Integers) -> tuple[Integers, ...]:
    """Sum the rows of each cell, and leave out the cells that come to nothing."""
    order = np.argsort(cells, kind="stable")
    cells = cells[order]
    firsts = np.flatnonzero(np.diff(cells, prepend=-1))
    counts, documents = (np.add.reduceat(column[order], firsts) for column in (counts, documents))
    left = counts > 0
    # A document that is forgotten piece by piece is subtracted with each piece.
    return cells[firsts][left], counts[left], np.clip(documents[left], 0, counts[left])


def _packed(cells: Integers, counts: Integers, documents: Integers) -> dict[int, bytes]:
    """Return the segments of sorted rows, by what stands above the 16 bits of their cells."""
    owners = cells >> _CELL_BITS
    firsts = np.flatnonzero(np.diff(owners, prepend=-1))
    bounds = list(pairwise([*firsts.tolist(), len(cells)]))

    def pieces(column: Integers, codes: list[str]) -> list[bytes]:
        data = {code: column.astype(code).tobytes() for code in set(codes)}
        return [
            data[code][start * WIDTHS[code] : end * WIDTHS[code]]
            for code, (start, end) in zip(codes, bounds, strict=True)
        ]

    count_codes, document_codes = (
        list(map(code_for, np.maximum.reduceat(column, firsts).tolist()))
        for column in (counts, documents)
    )
    parts = zip(
        map(str.encode, map(str.__add__, count_codes, document_codes)),
        pieces(cells, ["H"] * len(bounds)),
        pieces(counts, count_codes),
        pieces(documents, document_codes),
        strict=True,
    )
    return dict(zip(owners[firsts].tolist(), map(b"".join, parts), strict=True))
