"""Finding what the text shows about the listed words: amendments, and older spellings."""

from typing import NamedTuple

from ...learner.nouns.amendments import Amendment
from ...learner.nouns.missing_plurals import LEAST_SEEN
from ...store import EntryChange, Store, View, Writer
from ..parallel.ordered_map import Workers
from .amending import amend, due_amendments, lemmas_touched_by, suspect_lemmas
from .batches import batched, map_batches
from .older_spellings import OlderWord, misnoted_older_words, note_older_words

_BATCH_WORDS = 20_000  # what is looked up for a batch stays in memory until it ends


class SeedNews(NamedTuple):
    amendments: dict[str, list[Amendment]]
    older_words: list[OlderWord]

    def write(self, writer: Writer, now: float) -> list[EntryChange]:
        note_older_words(writer, self.older_words)
        return amend(writer, self.amendments, now)


def news_in(view: View, words: list[str]) -> SeedNews:
    """Return what these word types call for."""
    lemmas = suspect_lemmas(view, words) | lemmas_touched_by(view, words)
    return SeedNews(due_amendments(view, lemmas), misnoted_older_words(view, words))


def all_news(store: Store, workers: Workers) -> SeedNews:
    """Return what all word types call for. Each amendment is weighed, as its text may be gone."""
    with store.read() as view:
        lemmas = set(view.seed.amendments())
        frequent = batched(view.evidence.words_counted(LEAST_SEEN), _BATCH_WORDS)
        for _, suspects in map_batches(store, suspect_lemmas, frequent, workers):
            lemmas |= suspects
        every = batched(view.evidence.words(), _BATCH_WORDS)
        found = map_batches(store, misnoted_older_words, every, workers)
        older = [word for _, words in found for word in words]
        return SeedNews(due_amendments(view, lemmas), older)
