"""A tally's counts as msgpack records, written by array operations and not one by one."""

from itertools import pairwise

import msgpack
import numpy as np

from ..learner.counting.tally import Counts, Integers, Tally
from .tables import word_key

# An item is a first byte and up to eight more. These are the first bytes, and what they announce.
_ARRAY_OF_SEVEN = 0x97
_SMALL_MAP, _LARGE_MAP, _LARGEST_SMALL_MAP = 0x80, 0xDE, 15
_UINT_LIMITS = np.array([1 << 7, 1 << 8, 1 << 16, 1 << 32])
_UINT_MARKS = np.array([0, 0xCC, 0xCD, 0xCE, 0xCF], np.uint8)
_UINT_BYTES = np.array([0, 1, 2, 4, 8])


def packed_keys(tally: Tally) -> list[bytes]:
    """Return each word type's key. No type holds a blank, so all are reversed as one string."""
    return word_key(" ".join(tally.types)).split(b" ")[::-1] if tally.types else []


def packed_evidence(tally: Tally) -> list[bytes]:
    """Return each word type's record: the fields of its Evidence, as msgpack would pack them."""
    totals = tally.tf, tally.cf, tally.ssf, tally.before_capital
    # Besides the pairs: the array's header, the totals, and three headers of maps.
    items = 2 * (tally.cues.sizes + tally.contexts.sizes).astype(np.int64) + len(totals) + 4
    ends = np.cumsum(items)
    starts = ends - items
    cues = starts + 1 + len(totals)
    contexts = cues + 1 + 2 * tally.cues.sizes

    values = np.zeros(items.sum(), np.int64)
    for position, column in enumerate(totals, 1):
        values[starts + position] = column
    _place(tally.cues, cues, values)
    _place(tally.contexts, contexts, values)

    marks, widths = values.astype(np.uint8), np.zeros(len(values), np.int8)
    large = np.flatnonzero(values >= _UINT_LIMITS[0])
    kinds = np.searchsorted(_UINT_LIMITS, values[large], "right")
    marks[large], widths[large] = _UINT_MARKS[kinds], _UINT_BYTES[kinds]
    marks[starts] = _ARRAY_OF_SEVEN
    for headers in cues, contexts, ends - 1:
        small = values[headers] <= _LARGEST_SMALL_MAP
        marks[headers] = np.where(small, _SMALL_MAP | values[headers], _LARGE_MAP)
        widths[headers] = np.where(small, 0, 2)

    records = _records(marks, values, widths, ends)
    pack = msgpack.Packer().pack
    for row, spellings in tally.spellings.items():
        records[row] = records[row][:-1] + pack(spellings)
    return records


def _place(counts: Counts, headers: Integers, values: Integers) -> None:
    """Put each map's size at its header, and its keys and counts in turns behind it."""
    values[headers] = counts.sizes
    earlier = np.cumsum(counts.sizes) - counts.sizes
    at = np.repeat(headers + 1 - 2 * earlier, counts.sizes) + 2 * np.arange(len(counts.keys))
    values[at], values[at + 1] = counts.keys, counts.counts


def _records(marks: Integers, values: Integers, widths: Integers, ends: Integers) -> list[bytes]:
    """Follow each mark with `width` bytes of its value, and cut the stream before `ends`."""
    offsets = np.cumsum(widths + 1, dtype=np.int64)
    stream = np.repeat(marks, widths + 1)
    wide = np.flatnonzero(widths)
    for byte in range(widths.max(initial=0)):
        wide = wide[widths[wide] > byte]
        stream[offsets[wide] - 1 - byte] = values[wide] >> 8 * byte & 0xFF
    data = stream.tobytes()
    return [data[start:end] for start, end in pairwise([0, *offsets[ends - 1].tolist()])]
