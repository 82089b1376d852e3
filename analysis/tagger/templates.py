"""Features as numbers, so that combining them is arithmetic on arrays."""

from array import array
from functools import lru_cache
from zlib import adler32, crc32

import numpy as np
from numpy.typing import NDArray

Keys = NDArray[np.uint64]

_CACHED = 65536
_SHIFT = np.uint64(29)
_MIXER = np.uint64(0x9E3779B97F4A7C15)  # odd, with well-spread bits


@lru_cache(maxsize=_CACHED, typed=True)
def number(value: object) -> int:
    """Return a number for a value's text. Unlike `hash`, it is the same in every process."""
    data = str(value).encode("utf-8", "surrogatepass")
    return crc32(data) << 32 | adler32(data)


@lru_cache(maxsize=_CACHED)
def packed(atoms: tuple[object, ...]) -> bytes:
    """Return the numbers of some atoms, 64 bits each. Equal values share one: True is 1."""
    return array("Q", [number(int(x) if isinstance(x, int) else x) for x in atoms]).tobytes()


class Templates:
    """Combinations of atoms: Templates("a b c", "a, a b, b c")."""

    def __init__(self, atoms: str, templates: str) -> None:
        names = atoms.split()
        parts = [template.split() for template in templates.split(",")]
        self._own = np.array([[number(" ".join(part))] for part in parts], np.uint64)
        # A shorter template repeats its last atom, so that all are mixed in the same steps.
        self._steps = [
            np.array([names.index(part[min(step, len(part) - 1)]) for part in parts])
            for step in range(max(map(len, parts)))
        ]

    def keys(self, atoms: Keys) -> Keys:
        """Turn atom x position into template x position."""
        keys = self._own
        for step in self._steps:
            keys = (keys ^ keys >> _SHIFT) * _MIXER + atoms[step]
        return keys
