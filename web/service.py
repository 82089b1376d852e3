"""The thread-safe access to the store that the pages and the API share."""

import threading
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime

from ..analysis.tagger import Tagged, Tagger, annotating
from ..analysis.tagger.conllu import ConlluSentence
from ..config.settings import Settings
from ..daemon.health import examine, health_record
from ..lexicon.news import NewWord, new_words
from ..lexicon.output.records import Record
from ..lexicon.status import status_record, store_status
from ..lexicon.usage.collection import UnknownCollectionError
from ..lexicon.usage.digest import Digest, digest
from ..lexicon.usage.trends import NoDatedTextError
from ..store import Store, StoreError, View
from ..store.reopening import ReopeningStore
from .kept import Answer, KeptAnswers

MOST_NEWEST = 100
TRENDS_SHOWN = 30  # new words, and as many rising ones
_NEWEST_SECONDS = 6 * 86_400  # with the last day of learning itself, a week


class Refusal(Exception):
    """A request that cannot be answered, with its HTTP status and the reason."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status
        self.message = message


@contextmanager
def refusing() -> Iterator[None]:
    """Turn the lexicon's refusal of a question into a Refusal."""
    try:
        yield
    except ValueError as error:
        status = 404 if isinstance(error, UnknownCollectionError) else 400
        raise Refusal(status, str(error)) from error


class Service:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self._opening_lock = threading.Lock()
        self._followed = ReopeningStore(settings.store)  # keeps the file mapped between requests
        self._tagger_lock = threading.Lock()
        self._taggers: dict[int, Tagger] = {}  # by opening: a restore needs a new tagger
        self._kept = KeptAnswers()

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
        return self.kept(_newest)[:limit]

    def latest_trends(self, collection: str | None = None) -> Digest | None:
        """Return the new and rising words of the last days of text, if any text is dated."""
        try:
            return self.kept(digest, TRENDS_SHOWN, None, None, collection, False)
        except NoDatedTextError:
            return None

    def kept(self, ask: Callable[..., Answer], *arguments: Hashable) -> Answer:
        """Return `ask(view, *arguments)`, from a cache if it is fresh enough."""
        with self._opened() as (store, opening), store.read() as view:
            return self._kept.answer(view, opening, ask, *arguments)

    def warm(self) -> None:
        """Find the overview's words before the first visitor asks: a large store takes seconds."""
        with suppress(StoreError):  # a request will report it
            self.latest_trends()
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


def _newest(view: View) -> list[NewWord]:
    return new_words(view, _last_week_of_learning(view), limit=MOST_NEWEST)


def _last_week_of_learning(view: View) -> float:
    last = max((day.date for day in view.journal.days() if day.promoted), default=None)
    return datetime.fromisoformat(f"{last}T00:00Z").timestamp() - _NEWEST_SECONDS if last else 0.0
