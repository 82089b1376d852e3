"""Features as numbers, so that combining them is arithmetic on arrays."""

from collections.abc import Mapping
from functools import lru_cache
from zlib import adler32, crc32

import numpy as np
from numpy.typing import NDArray

Keys = NDArray[np.uint64]

_MIXER = np.uint64(0x9E3779B97F4A7C15)  # odd, with well-spread bits


@lru_cache(maxsize=65536, typed=True)
def number(value: object) -> int:
    """Return a number for a value's text. Unlike `hash`, it is the same in every process."""
    data = str(value).encode("utf-8", "surrogatepass")
    return crc32(data) << 32 | adler32(data)


class Templates:
    """Combinations of named atoms, written as "a, a b, b c"."""

    def __init__(self, templates: str) -> None:
        self._templates = [template.split() for template in templates.split(",")]

    def keys(self, atoms: Mapping[str, Keys]) -> Keys:
        """Return template x position."""
        rows = []
        for names in self._templates:
            row = atoms[names[0]] * _MIXER + np.uint64(number(" ".join(names)))
            for name in names[1:]:
                row = (row ^ row >> np.uint64(29)) * _MIXER + atoms[name]
            rows.append(row)
        return np.array(rows)
