"""Bringing the entries up to date with the evidence."""

import fcntl
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial

from ...grammar.lexeme import LexemeKey
from ...learner.entries import Thresholds
from ...learner.nouns.families import Families
from ...learner.reclustering import Reclustering, recluster
from ...learner.survey import Survey
from ...learner.waves import waves
from ...store import ChangeKind, EntryChange, Store, View
from ...store.errors import reporting
from ...store.files import hand_over
from ..parallel.ordered_map import Workers
from .applying import Wave
from .batches import map_batches
from .ranking import refresh_rankings
from .seed_news import SeedNews, all_news, news_in
from .seeding import refresh_endings
from .stored_lemmas import OFTEN, store_lemmas
from .summing import refresh_subtotal

Progress = Callable[[int, int], None]  # word types done, and their total

_LOCK_FILE = "learn.lock"
RELEARNING = "relearning"  # set while a full run is under way, so that the next finishes it
_BATCH_WORDS = 2000  # a batch's arrays take about 100 MB
_POOL_WORDS = 10_000  # below this, starting workers costs more than it saves
_LEADING_SHARE = 0.45  # of the word types; the others are too rare to be weighed
_FEW_WORDS = 1500  # so few are done before another writer has waited a second or two
_RELEARN_SHARE = 0.08  # with more of the types dirty, it is quicker to weigh them all
_LEMMAS_SHARE = 0.02  # with fewer dirty, storing the lemmas would take far longer than learning
_MOST_ROUNDS = 6  # a changed head dirties its compounds, which may be heads in turn


def learn(
    store: Store,
    thresholds: Thresholds,
    *,
    jobs: int = 1,
    now: float,
    progress: Progress | None = None,
    batch_words: int = _BATCH_WORDS,
    rare_lemmas: bool = False,
) -> list[EntryChange]:
    """Recluster the dirty families, and return what was promoted, corrected and demoted.

    With `rare_lemmas`, a run that has to weigh every word also stores every word's lemma.
    """
    changes: list[EntryChange] = []
    is_large = is_whole = False
    with sole_learner(store), Workers(jobs, "learning") as pool:
        run = _Run(store, thresholds, pool, now, progress, batch_words)
        for _ in range(_MOST_ROUNDS):
            with store.read() as view:
                dirty, types = view.dirty.count, view.journal.totals().types
                unfinished = view.meta.get(RELEARNING)
            is_large |= bool(unfinished) or dirty > max(_FEW_WORDS, _LEMMAS_SHARE * types)
            if unfinished or dirty > max(_FEW_WORDS, _RELEARN_SHARE * types):
                changes += run.everything()
                is_whole = True
            elif dirty:
                changes += run.dirty_families() if dirty > _FEW_WORDS else run.few_families()
            else:
                break
        if is_large:
            refresh_subtotal(store, now)
            run.store_lemmas(rare=rare_lemmas and is_whole)
        run.refresh_rankings()
    return _net(changes)


def _net(changes: list[EntryChange]) -> list[EntryChange]:
    """Sum up each entry's changes over several rounds."""
    net: dict[LexemeKey, EntryChange] = {}
    for change in changes:
        key = change.entry.lexeme.key
        earlier = net.pop(key, None)
        if earlier is None or earlier.kind is ChangeKind.CORRECTED:
            net[key] = change
        elif change.kind is ChangeKind.CORRECTED:
            net[key] = EntryChange(earlier.kind, change.entry)
    return list(net.values())


def relearn(
    store: Store,
    thresholds: Thresholds,
    *,
    jobs: int = 1,
    now: float,
    progress: Progress | None = None,
    batch_words: int = _BATCH_WORDS,
) -> list[EntryChange]:
    """Recompute every verdict from the seed, the evidence and what a person decided."""
    with sole_learner(store), Workers(jobs, "learning") as pool:
        run = _Run(store, thresholds, pool, now, progress, batch_words)
        changes = run.everything()
        refresh_subtotal(store, now)
        run.store_lemmas(rare=False)
        run.refresh_rankings()
    return changes


def store_all_lemmas(store: Store, *, jobs: int = 1, progress: Progress | None = None) -> None:
    """Store the lemma of every word that the text has shown, however rare."""
    with sole_learner(store), Workers(jobs, "learning") as pool:
        store_lemmas(store, 1, _workers_for_all(store, pool), progress)


def _workers_for(words: float, pool: Workers) -> Workers:
    return pool if words >= _POOL_WORDS else Workers(1)


def _workers_for_all(store: Store, pool: Workers) -> Workers:
    with store.read() as view:
        return _workers_for(_LEADING_SHARE * view.journal.totals().types, pool)


@contextmanager
def sole_learner(store: Store) -> Iterator[None]:
    """Hold the lock that allows one learner at a time.

    Without it, a slow learner could overwrite a quick one's verdicts with older ones.
    """
    file = store.path / _LOCK_FILE
    # Read-only, so that a file which root left behind does not lock the daemon's user out.
    with reporting(store.path, OSError):
        descriptor = os.open(file, os.O_RDONLY | os.O_CREAT, 0o644)
    try:
        hand_over(file)
        fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)


@dataclass(frozen=True, slots=True)
class _Run:
    store: Store
    thresholds: Thresholds
    pool: Workers  # serves every step, so that its caches stay warm
    now: float
    progress: Progress | None
    batch_words: int

    def everything(self) -> list[EntryChange]:
        with self.store.write() as writer:
            writer.meta.set(RELEARNING, True)
            writer.rankings.drop()
            writer.sieve.rebuild()
        refresh_endings(self.store)
        workers = _workers_for_all(self.store, self.pool)
        amended = self._amend(all_news(self.store, workers))
        with self.store.read() as view:
            serial = view.dirty.serial
            often_enough = view.evidence.words_counted(self.thresholds.least_to_lead)
            # A word that leads an entry may have lost its evidence, or be a respelled one.
            words = list({*often_enough, *(entry.lead for entry in view.entries.all())})
        return amended + self._weigh(words, serial, workers, whole=True)

    def dirty_families(self) -> list[EntryChange]:
        with self.store.read() as view:
            news = news_in(view, view.dirty.words())
        amended = self._amend(news)
        with self.store.read() as view:
            serial = view.dirty.serial
            words = Families(Survey(view), self.thresholds).affected_by(view.dirty.words())
        workers = _workers_for(len(words), self.pool)
        return amended + self._weigh(words, serial, workers, whole=False)

    def _amend(self, news: SeedNews) -> list[EntryChange]:
        """Amend the seed first, or a missing plural would be learned as a word of its own."""
        if not any(news):
            return []
        with self.store.write() as writer:
            return news.write(writer, self.now)

    def store_lemmas(self, *, rare: bool) -> None:
        """Store the lemmas of the commoner words anew, or of all, since changes drop them."""
        workers = _workers_for_all(self.store, self.pool)
        store_lemmas(self.store, 1 if rare else OFTEN, workers, self.progress)

    def refresh_rankings(self) -> None:
        refresh_rankings(self.store, _workers_for_all(self.store, self.pool))

    def few_families(self) -> list[EntryChange]:
        """Recluster a few dirty families in one transaction, as each commit waits for the disk."""
        with self.store.write() as writer:
            changes = news_in(writer, writer.dirty.words()).write(writer, self.now)
            survey = Survey(writer)
            for _ in range(_MOST_ROUNDS):
                if not 0 < writer.dirty.count <= _FEW_WORDS:
                    break
                dirty = writer.dirty.words()
                writer.dirty.clean(dirty)
                words = Families(survey, self.thresholds).affected_by(dirty)
                survey.focus(words)
                # One wave will do: a head that changes sends its compounds into the next round.
                wave = Wave(self.now, revisit=True)
                wave.apply(writer, recluster(survey, words, self.thresholds))
                changes += wave.finish(writer)
                survey.derived.cache_clear()
                if self.progress:
                    self.progress(len(words), len(words))
        return changes

    def _weigh(
        self, words: Sequence[str], serial: int, workers: Workers, *, whole: bool
    ) -> list[EntryChange]:
        """Recluster words wave by wave, and commit each batch while the workers go on.

        The dirty marks are cleared last, so an interrupted run is redone.
        """
        changes: list[EntryChange] = []
        done = 0
        question = partial(_reclustered, self.thresholds, whole)
        for batches in waves(words, self.batch_words):
            wave = Wave(self.now, revisit=not whole)
            for batch, result in map_batches(self.store, question, batches, workers):
                with self.store.write() as writer:
                    wave.apply(writer, result)
                done += len(batch)
                if self.progress:
                    self.progress(done, len(words))
            with self.store.write() as writer:
                changes += wave.finish(writer)
        with self.store.write() as writer:
            writer.dirty.clean_up_to(serial)
            writer.meta.set(RELEARNING, False)
        return changes


def _reclustered(thresholds: Thresholds, whole: bool, view: View, words: list[str]) -> Reclustering:
    survey = Survey(view)
    survey.focus(words)
    return recluster(survey, words, thresholds, whole=whole)
