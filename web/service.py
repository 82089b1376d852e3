"""The thread-safe access to the store that the pages and the API share."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime

from ..analysis.tagger import Tagged, Tagger, annotating
from ..analysis.tagger.conllu import ConlluSentence
from ..config.settings import Settings
from ..daemon.health import examine, health_record
from ..lexicon.news import NewWord, new_words
from ..lexicon.output.records import Record
from ..lexicon.status import status_record, store_status
from ..store import Store, StoreError, View
from ..store.reopening import ReopeningStore

MOST_NEWEST = 100
_NEWEST_SECONDS = 6 * 86_400  # with the last day of learning itself, a week
# The newest words stay cached, despite commits, for this multiple of the time it took to find them.
# A higher one leaves more time for other requests, and shows a new word later.
_PATIENCE = 20


class Refusal(Exception):
    """A request that cannot be answered, with its HTTP status and the reason."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status
        self.message = message


@dataclass(frozen=True, slots=True)
class _Newest:
    words: list[NewWord]
    opening: int
    version: int
    good_until: float


class Service:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self._opening_lock = threading.Lock()
        self._followed = ReopeningStore(settings.store)  # keeps the file mapped between requests
        self._tagger_lock = threading.Lock()
        self._taggers: dict[int, Tagger] = {}  # by opening: a restore needs a new tagger
        self._newest_lock = threading.Lock()
        self._newest: _Newest | None = None

    @contextmanager
    def _opened(self) -> Iterator[tuple[Store, int]]:
        """Yield the store, and a number that changes when a restore has replaced it.

        Each caller has its own handle, so a request that began before a restore ends unharmed.
        """
        with self._opening_lock:
            store = Store.open(self._followed.current().path, readonly=True)
            opening = self._followed.openings
        with store:
            yield store, opening

    @contextmanager
    def view(self) -> Iterator[View]:
        with self._opened() as (store, _), store.read() as view:
            yield view

    @contextmanager
    def glance(self) -> Iterator[tuple[View, int]]:
        """Yield a cheap view, and a number that a restore changes. Other threads wait meanwhile."""
        with self._opening_lock, self._followed.current().read() as view:
            yield view, self._followed.openings

    def status(self) -> Record:
        now = time.time()
        with self._opened() as (store, _):
            status, health = store_status(store), examine(store, self.settings, now)
        return status_record(status) | health_record(health, now)

    def tag(self, text: str) -> list[list[Tagged]]:
        with self._tagging() as (store, tagger), store.read() as view:
            return tagger.tag_text(view, text)

    def annotate(self, text: str) -> list[ConlluSentence]:
        """Annotate text or CoNLL-U as `wortwerk tag` does."""
        with self._tagging() as (store, tagger):
            batches = annotating.read([text])
            return [s for batch in batches for s in annotating.annotated(store, tagger, batch)]

    def newest(self, limit: int) -> list[NewWord]:
        """Return the words of the last week in which any were learned, the most used first."""
        with self._newest_lock, self._opened() as (store, opening), store.read() as view:
            kept, start = self._newest, time.monotonic()
            if (
                kept is None
                or kept.opening != opening
                or (kept.version != view.version and start > kept.good_until)
            ):
                words = new_words(view, _last_week_of_learning(view), limit=MOST_NEWEST)
                good_until = start + _PATIENCE * (time.monotonic() - start)
                kept = self._newest = _Newest(words, opening, view.version, good_until)
            return kept.words[:limit]

    def warm(self) -> None:
        """Find the newest words before the first visitor asks: a large store takes seconds."""
        with suppress(StoreError):  # a request will report it
            self.newest(MOST_NEWEST)

    def close(self) -> None:
        with self._opening_lock:
            self._followed.release()

    @contextmanager
    def _tagging(self) -> Iterator[tuple[Store, Tagger]]:
        with self._tagger_lock, self._opened() as (store, opening):
            if opening not in self._taggers:
                self._taggers = {opening: Tagger(self.settings.abbreviations)}
            yield store, self._taggers[opening]


def _last_week_of_learning(view: View) -> float:
    last = max((day.date for day in view.journal.days() if day.promoted), default=None)
    return datetime.fromisoformat(f"{last}T00:00Z").timestamp() - _NEWEST_SECONDS if last else 0.0
