"""The bundled seed's editions, by which a store that holds an older one is told."""

from typing import NamedTuple


class Edition(NamedTuple):
    """A seed's fingerprint."""

    entries: int
    digest: str  # of its records, as a store packs them


# Oldest first. Whoever rebuilds the seed adds a line; a test says which.
EDITIONS = (
    Edition(114_184, "11ead9052087d055"),
    Edition(118_463, "b607ed1f58cfe407"),
    Edition(118_600, "d775a8301c21e16a"),
)
