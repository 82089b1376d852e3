"""Features as numbers, so that combining them is arithmetic on arrays."""

from collections.abc import Iterable
from struct import Struct
from zlib import adler32, crc32

import numpy as np
from numpy.typing import NDArray

Keys = NDArray[np.uint64]

KEY = Struct("Q")

_CACHED = 65536
_SHIFT = np.array(29, np.uint64)  # an array, since a scalar is converted on every use
_MIXER = np.array(0x9E3779B97F4A7C15, np.uint64)  # odd, with well-spread bits


def number(value: object) -> int:
    """Return a number for a value's text. Unlike `hash`, it is the same in every process."""
    data = str(value).encode("utf-8", "surrogatepass")
    return crc32(data) << 32 | adler32(data)


class _Atoms(dict[object, bytes]):
    """Each value's number in 64 bits. Equal values share one: True is 1."""

    def __missing__(self, value: object) -> bytes:
        if len(self) >= _CACHED:
            self.clear()
        found = self[value] = KEY.pack(number(int(value) if isinstance(value, int) else value))
        return found


atom = _Atoms().__getitem__  # faster than an `lru_cache`


def packed(values: Iterable[object]) -> bytes:
    return b"".join(map(atom, values))


class Templates:
    """Combinations of atoms: Templates("a b c", "a, a b, b c")."""

    def __init__(self, atoms: str, templates: str) -> None:
        names = atoms.split()
        parts = [template.split() for template in templates.split(",")]
        self._own = _mixed(np.array([[number(" ".join(part))] for part in parts], np.uint64))
        # A shorter template repeats its last atom, so that all are mixed in the same steps.
        self._steps = np.array(
            [
                [names.index(part[min(step, len(part) - 1)]) for part in parts]
                for step in range(max(map(len, parts)))
            ]
        )

    def keys(self, atoms: Keys) -> Keys:
        """Turn atom x position into template x position."""
        first, *later = atoms.take(self._steps, axis=0)
        keys: Keys = self._own + first
        for step in later:
            keys = _mixed(keys)
            keys += step
        return keys


def _mixed(keys: Keys) -> Keys:
    keys ^= keys >> _SHIFT
    keys *= _MIXER
    return keys
