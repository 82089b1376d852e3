"""Looks up all chunks of a text at once, without a Python object for each running word."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.int64]

# More slots send fewer rare words to the slow path, fewer slots fit the CPU cache better.
_SLOT_BITS = 19
_KEY_BYTES = 16
# Sets the bytes beyond a chunk's end to 0xff, which UTF-8 never uses.
_PADDING = np.array([(1 << 64) - (1 << 8 * min(n, 8)) for n in range(_KEY_BYTES + 2)], np.uint64)
_SECOND_PADDING = _PADDING[np.maximum(np.arange(_KEY_BYTES + 2) - 8, 0)]
_MIXERS = np.array([0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F], np.uint64)


class ChunkCache:
    """Caches a number for each recent short chunk, which is the text between two blanks.

    A key holds all bytes of its chunk, so two chunks are never confused.
    """

    def __init__(self) -> None:
        self._rows = np.zeros((1 << _SLOT_BITS, 3), np.uint64)  # two halves of a key, and its value

    def map(
        self, function: Callable[[bytes], int], text: bytes, starts: Numbers, ends: Numbers
    ) -> Numbers:
        """Return `function` of each chunk `text[start:end]`. Every call must pass the same one."""
        lengths = np.minimum(ends - starts, _KEY_BYTES + 1)
        padded = text + bytes(_KEY_BYTES)
        windows = np.ndarray(len(text) + 1, f"V{_KEY_BYTES}", padded, strides=(1,))
        halves = windows[starts].view("<u8")
        heads = halves[::2] | _PADDING.take(lengths)
        tails = halves[1::2] | _SECOND_PADDING.take(lengths)
        mixed = (heads ^ tails * _MIXERS[0]) * _MIXERS[1]
        slots = (mixed >> np.uint64(64 - _SLOT_BITS)).view(np.int64)

        rows, fits = self._rows.take(slots, axis=0), lengths <= _KEY_BYTES
        values: NDArray[np.uint64] = rows[:, 2].copy()
        found = (rows[:, 0] == heads) & (rows[:, 1] == tails) & fits & (values != 0)
        missed = np.flatnonzero(~found)
        bounds = zip(starts[missed].tolist(), ends[missed].tolist(), strict=True)
        values[missed] = list(map(function, [text[start:end] for start, end in bounds]))
        new = missed[fits[missed]]
        self._rows[slots[new]] = np.stack([heads[new], tails[new], values[new]], axis=1)
        return values.view(np.int64)
