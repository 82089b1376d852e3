"""Lemmas of the words met lately. Running text repeats its words, so most need no lookup."""

from collections.abc import Sequence
from time import monotonic

from ._connection import Connection
from .lexicon.lemmas import lemma_of
from .store import View

MOST_WORDS = 200_000  # about 40 MB
LONGEST_WORD = 100  # a longer string is not worth keeping
TRUSTED_SECONDS = 0.1  # asking the store whether it changed costs as much as dozens of hits
_BATCH = 2000  # words for one view; other threads get their turn in between


class LemmaCache:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._lemmas: dict[str, str] = {}
        self._version: object = None
        self._trusted_until = 0.0

    def lemma(self, word: str) -> str:
        if monotonic() < self._trusted_until and (found := self._lemmas.get(word)) is not None:
            return found
        return self.lemmas([word])[0]

    def lemmas(self, words: Sequence[str]) -> list[str]:
        result: list[str] = []
        for start in range(0, len(words), _BATCH):
            with self._connection.view() as view:
                known = self._valid_for(view).get
                result += [known(w) or self._find(view, w) for w in words[start : start + _BATCH]]
        return result

    def distrust(self) -> None:
        self._trusted_until = 0.0

    def _valid_for(self, view: View) -> dict[str, str]:
        version = self._connection.openings, view.version
        if version != self._version or len(self._lemmas) > MOST_WORDS:
            self._lemmas, self._version = {}, version
        self._trusted_until = monotonic() + TRUSTED_SECONDS
        return self._lemmas

    def _find(self, view: View, word: str) -> str:
        lemma = lemma_of(view, word)
        if len(word) <= LONGEST_WORD:
            self._lemmas[word] = lemma
        return lemma
