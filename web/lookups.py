"""A cache of the answers for recent words. Running text repeats its words."""

from typing import Generic, TypeVar

from ..store import View

Answer = TypeVar("Answer")

MOST_WORDS = 30_000  # about 60 MB
# New text changes few answers, and an ingest commits all the time. So under steady load the
# answers outlive commits, for a time that grows with the work of finding them again.
_STALE_SECONDS_A_WORD = 0.005
MOST_STALE_SECONDS = 30.0
_PAUSE_SECONDS = 0.25  # after such a pause there is time for fresh answers


class LookupCache(Generic[Answer]):
    """Keeps answers by word, for one thread. A person's decision or a restore empties it."""

    def __init__(self) -> None:
        self._answers: dict[str, Answer] = {}
        self._first_version: object = None  # of the store when the cache was last empty
        self._latest_version: object = None
        self._listing: object = None
        self._emptied_at = self._asked_at = 0.0

    def answers(self, view: View, opening: int, now: float) -> dict[str, Answer]:
        """Return the answers that still hold, for the caller to read and add to."""
        version = opening, view.version
        outdated = len(self._answers) >= MOST_WORDS
        if version != self._latest_version:
            listing = opening, view.listed.version()
            outdated |= listing != self._listing
            self._latest_version, self._listing = version, listing
        if version != self._first_version:
            patience = min(MOST_STALE_SECONDS, _STALE_SECONDS_A_WORD * len(self._answers))
            outdated |= now > min(self._emptied_at + patience, self._asked_at + _PAUSE_SECONDS)
        if outdated:
            self._answers, self._first_version, self._emptied_at = {}, version, now
        self._asked_at = now
        return self._answers
