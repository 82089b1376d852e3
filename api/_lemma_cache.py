"""A cache of recent words' lemmas. Running text repeats its words, so most need no lookup."""

from collections.abc import Callable, Iterable
from itertools import islice
from time import monotonic

from ._connection import Connection
from .analysis.collector import without_collections
from .analysis.conventions import lemma_of
from .analysis.stamp import analyser_stamp
from .store import View

MOST_WORDS = 200_000  # about 40 MB
LONGEST_WORD = 100  # a longer string is not worth keeping
TRUSTED_SECONDS = 0.1  # between checks for changes in the store; one costs dozens of cache hits
# New text changes few lemmas, and a daemon commits every second. So a cache may outlive commits
# for a time that grows with the work of filling it again.
_STALE_SECONDS_A_WORD = 0.001
MOST_STALE_SECONDS = 60.0
_BATCH = 10_000  # words for one view, few enough to stay in the processor's cache


class _Lemmas(dict[str, str]):
    """Lemmas by word. A hit runs no Python code; a miss asks the store, then the analyser."""

    __slots__ = ("has_common", "preloaded", "stored", "view")
    view: View
    stored: Callable[[str], str | None]

    def __init__(self) -> None:
        self.has_common = False
        self.preloaded = 0  # words that cost next to nothing to load again

    def add_common(self) -> None:
        """Load the common words' lemmas at once, which is several times as fast as one by one."""
        if not self.has_common and _are_own(self.view):
            self.has_common, before = True, len(self)
            for lemmas in self.view.lemmas.common():
                self.update(lemmas)
            self.preloaded = len(self) - before

    def __missing__(self, word: str) -> str:
        lemma = self.stored(word) or lemma_of(self.view, word)
        if len(word) <= LONGEST_WORD:
            self[word] = lemma
        return lemma


def _are_own(view: View) -> bool:
    """Tell whether this very analyser has stored the view's lemmas."""
    stamp = view.lemmas.stamp
    return stamp is not None and stamp == analyser_stamp()


class LemmaCache:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._lemmas = _Lemmas()
        self._version: object = None  # of the store when the cache was last empty
        self._emptied_at = 0.0
        self._latest_version: object = None
        self._listing: object = None
        self._trusted_until = 0.0

    def lemma(self, word: str) -> str:
        if monotonic() < self._trusted_until and (found := self._lemmas.get(word)) is not None:
            return found
        with self._connection.view() as view:
            return self._valid_for(view)[word]

    def lemmas(self, words: Iterable[str]) -> list[str]:
        result: list[str] = []
        rest = iter(words)
        while batch := list(islice(rest, _BATCH)):
            with self._connection.view() as view, without_collections():
                lemmas = self._valid_for(view)
                if len(batch) + len(lemmas) >= _BATCH:
                    lemmas.add_common()
                result += map(lemmas.__getitem__, batch)
        return result

    def distrust(self) -> None:
        """Make the next query empty the cache."""
        self._trusted_until = 0.0
        self._latest_version = self._listing = None

    def _valid_for(self, view: View) -> _Lemmas:
        now, version = monotonic(), (self._connection.openings, view.version)
        outdated = len(self._lemmas) > MOST_WORDS
        if version != self._latest_version:
            listing = self._connection.openings, view.listed.version()
            outdated |= listing != self._listing
            self._latest_version, self._listing = version, listing
        if version != self._version:
            asked = len(self._lemmas) - self._lemmas.preloaded
            patience = min(MOST_STALE_SECONDS, _STALE_SECONDS_A_WORD * asked)
            outdated |= now > self._emptied_at + patience
        if outdated:
            self._lemmas, self._version, self._emptied_at = _Lemmas(), version, now
        self._lemmas.view = view
        self._lemmas.stored = view.lemmas.finder() if _are_own(view) else lambda _: None
        self._trusted_until = now + TRUSTED_SECONDS
        return self._lemmas
