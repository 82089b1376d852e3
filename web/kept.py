"""A cache of answers that take long to find, such as the new words of a period."""

import threading
import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, TypeVar

from ..store import View

Answer = TypeVar("Answer")

MOST_ANSWERS = 32
# An answer stays, despite commits, for this multiple of the time it took to find it.
# A higher one leaves more time for other requests, and shows a new word later.
_PATIENCE = 20


@dataclass(frozen=True, slots=True)
class _Found:
    answer: Any
    opening: int
    version: int
    listing: object
    good_until: float


class KeptAnswers:
    """Threads may share it. They take turns, so none repeats another's work."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._found: dict[Hashable, _Found] = {}  # the last one used comes last

    def answer(
        self, view: View, opening: int, ask: Callable[..., Answer], *arguments: Hashable
    ) -> Answer:
        """Return `ask(view, *arguments)`. A restore or a person's decision shows at once."""
        with self._lock:
            found, start = self._found.pop((ask, arguments), None), time.monotonic()
            listing = view.listed.version()
            if (
                found is None
                or (found.opening, found.listing) != (opening, listing)
                or (found.version != view.version and start > found.good_until)
            ):
                fresh = ask(view, *arguments)
                good_until = start + _PATIENCE * (time.monotonic() - start)
                found = _Found(fresh, opening, view.version, listing, good_until)
            self._found[ask, arguments] = found
            if len(self._found) > MOST_ANSWERS:
                del self._found[next(iter(self._found))]
            answer: Answer = found.answer
            return answer
