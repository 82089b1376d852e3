"""One turn of polling a feed or folder: what it has read, and saving the source's state."""

import datetime
import random
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import islice

from ...crawlers import Document, Problem
from ...pipeline.ingest.local import ingest
from ...store import Article, Source, Store, Writer
from . import silence
from .due_times import after_feed_failure, after_success, is_due

# A turn takes on no more work after this long, so that other sources get their turn.
TURN_SECONDS = 5.0
_LONGEST_ERROR = 500


class SourceRemoved(Exception):
    """The source was removed while it was being polled."""


@dataclass(slots=True)
class Turn:
    """One turn of one source. Changes to `source` reach the store with `saving`."""

    store: Store
    source: Source
    clock: Callable[[], float]
    stop: threading.Event
    wait: bool
    abbreviations: frozenset[str] = frozenset()
    documents: int = 0
    words: int = 0
    problems: list[Problem] = field(default_factory=list)
    empty: list[Problem] = field(default_factory=list)  # articles that gave no text, and why
    checked: bool = False  # the feed or folder itself needs no further look for now
    not_modified: bool = False
    resume_at: float = 0.0  # a host's pause holds all work back until then

    @property
    def check_is_due(self) -> bool:
        return is_due(self.source.check_due, self.source.every, self.clock())

    @property
    def today(self) -> datetime.date:
        return datetime.datetime.fromtimestamp(self.clock(), datetime.UTC).date()

    def ingest(self, documents: Iterable[Document]) -> None:
        report = ingest(
            self.store, documents, jobs=1, now=self.clock(), abbreviations=self.abbreviations
        )
        self.documents += report.documents
        self.words += report.words
        self.source = replace(
            self.source,
            documents=self.source.documents + report.documents,
            words=self.source.words + report.words,
        )

    def complain(self, problem: Problem) -> None:
        self.problems.append(problem)
        message = problem.cause if problem.location == self.source.name else str(problem)
        error = message[:_LONGEST_ERROR]
        self.source = replace(self.source, last_error=error, last_error_at=self.clock())

    def lose(self, url: str, loss: str) -> None:
        """Note an article that gave no text. One alone is no fault: it may be a video."""
        self.empty.append(Problem(url, loss))
        self.source = silence.with_empty_article(silence.with_outcome(self.source, loss), loss)

    def queue(self, writer: Writer, articles: Iterable[Article]) -> None:
        queued = sum(writer.feeds.queue_article(self.source.name, each) for each in articles)
        self.source = replace(self.source, pending=self.source.pending + queued)

    def succeed(self, min_wait: float | None = None) -> None:
        now = self.clock()
        check_due = now + after_success(self.source.every, min_wait)
        self.source = replace(self.source, check_due=check_due, last_success=now, failures=0)
        self.checked = True

    def fail(self, cause: str, retry_after: float | None = None) -> None:
        self.complain(Problem(self.source.name, cause))
        failures = self.source.failures + 1
        delay = after_feed_failure(self.source.every, failures, retry_after, random.random())
        self.source = replace(self.source, check_due=self.clock() + delay, failures=failures)
        self.checked = True

    @contextmanager
    def saving(self) -> Iterator[Writer]:
        """Commit the block's changes together with the source's record and next due time."""
        with self.store.write() as writer:
            stored = writer.feeds.source(self.source.name)
            if stored is None:
                raise SourceRemoved
            # `feeds add` or a reload may have changed the settings meanwhile.
            self.source = replace(
                self.source,
                every=stored.every,
                configured=stored.configured,
                added_every=stored.added_every,
                text=stored.text,
                added_text=stored.added_text,
                collection=stored.collection,
                added_collection=stored.added_collection,
                pending=stored.pending,
            )
            yield writer
            self.source = replace(self.source, due=max(self._next_work(writer), self.resume_at))
            writer.feeds.put_source(self.source)

    def _next_work(self, writer: Writer) -> float:
        now, times = self.clock(), [self.source.check_due]
        times += [
            article.due for article in islice(writer.feeds.queued_articles(self.source.name), 1)
        ]
        return min(now if is_due(time, self.source.every, now) else time for time in times)
