"""A cache of recent words' lemmas. Running text repeats its words, so most need no lookup."""

from collections.abc import Iterable
from itertools import compress, count, islice
from operator import not_
from time import monotonic
from typing import Any

from ._connection import Connection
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


def _worked_out(view: View, words: set[str]) -> dict[str, str]:
    stamp = view.lemmas.stamp
    are_own = stamp is not None and stamp == analyser_stamp()  # stored by this very analyser
    found = view.lemmas.of(words) if are_own else {}
    for word in words.difference(found):
        found[word] = lemma_of(view, word)
    return found


class LemmaCache:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._lemmas: dict[str, str] = {}
        self._version: object = None  # of the store when the cache was last empty
        self._emptied_at = 0.0
        self._latest_version: object = None
        self._listing: object = None
        self._trusted_until = 0.0

    def lemma(self, word: str) -> str:
        if monotonic() < self._trusted_until and (found := self._lemmas.get(word)) is not None:
            return found
        with self._connection.view() as view:
            return self._lemmas_of(view, [word])[0]

    def lemmas(self, words: Iterable[str]) -> list[str]:
        result: list[str] = []
        rest = iter(words)
        while batch := list(islice(rest, _BATCH)):
            with self._connection.view() as view:
                result += self._lemmas_of(view, batch)
        return result

    def distrust(self) -> None:
        """Make the next query empty the cache."""
        self._trusted_until = 0.0
        self._latest_version = self._listing = None

    def _lemmas_of(self, view: View, words: list[str]) -> list[str]:
        known = self._valid_for(view)
        lemmas: list[Any] = list(map(known.get, words))
        if places := list(compress(count(), map(not_, lemmas))):
            found = _worked_out(view, set(map(words.__getitem__, places)))
            for at in places:
                lemmas[at] = found[words[at]]
            if max(map(len, found)) > LONGEST_WORD:
                found = {word: found[word] for word in found if len(word) <= LONGEST_WORD}
            known.update(found)
        return lemmas

    def _valid_for(self, view: View) -> dict[str, str]:
        now, version = monotonic(), (self._connection.openings, view.version)
        outdated = len(self._lemmas) > MOST_WORDS
        if version != self._latest_version:
            listing = self._connection.openings, view.listed.version()
            outdated |= listing != self._listing
            self._latest_version, self._listing = version, listing
        if version != self._version:
            patience = min(MOST_STALE_SECONDS, _STALE_SECONDS_A_WORD * len(self._lemmas))
            outdated |= now > self._emptied_at + patience
        if outdated:
            self._lemmas, self._version, self._emptied_at = {}, version, now
        self._trusted_until = now + TRUSTED_SECONDS
        return self._lemmas
