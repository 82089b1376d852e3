"""The Python interface."""

import datetime
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Self

from ._connection import Connection
from ._lemma_cache import LemmaCache
from ._results import Entry, IngestReport, Part, Split, Token, public_entry, public_tokens
from ._usage import Curve, Day, Term, Trend, days, public_curve, public_term, public_trend
from .analysis.collector import without_collections
from .analysis.compounds import splitting
from .analysis.readings import look_up
from .config.settings import Settings, load_settings
from .learner.entries import ESTABLISHED, Status
from .lexicon import inflecting, listing, searching
from .lexicon.usage.curves import Timeline
from .lexicon.usage.terms import Terms
from .lexicon.usage.trends import NoDatedTextError, Trends
from .pipeline.first_use import open_or_create
from .store import Store, View

if TYPE_CHECKING:
    from .analysis.tagger import Tagger

StrPath = str | os.PathLike[str]


class Lexicon:
    """A store or a snapshot. Threads and processes may share it, and the daemon may run beside it.

    Without a path, it is the store that the `wortwerk` command uses. A missing store is made from
    the bundled seed, unless `create` is false.
    """

    def __init__(
        self, path: StrPath | None = None, *, config: StrPath | None = None, create: bool = True
    ) -> None:
        if path == "":  # an unset variable must not select the default store
            raise ValueError("the store's path is empty")
        self._settings = load_settings(_optional_path(path), _optional_path(config))
        folder = self._settings.store.absolute()
        if create and not Store.exists(folder):
            open_or_create(folder, readonly=True).close()
        self._connect(folder)

    def __getstate__(self) -> tuple[Settings, Path]:
        return self._settings, self.path

    def __setstate__(self, state: tuple[Settings, Path]) -> None:
        self._settings, folder = state
        self._connect(folder)

    def _connect(self, folder: Path) -> None:
        self._connection = Connection(folder)
        self._lemmas = LemmaCache(self._connection)
        self._taggers: dict[int, Tagger] = {}  # by opening: a restore needs a new tagger

    @property
    def path(self) -> Path:
        """The store's folder."""
        return self._connection.path

    def lookup(self, word: str) -> list[Entry]:
        """Return the entries that have this form, best first; guesses for an unknown word."""
        with self._connection.view() as view:
            return [public_entry(reading.entry) for reading in look_up(view, word)]

    def lemma(self, word: str) -> str:
        """Return the likeliest lemma without context, or the word itself if there is none."""
        return self._lemmas.lemma(word)

    def lemmas(self, words: Iterable[str]) -> list[str]:
        """Return `lemma` of each word, faster than one call for each."""
        if isinstance(words, str):
            raise TypeError("lemmas takes a list of words; lemmatize takes a text")
        return self._lemmas.lemmas(words)

    def lemmatize(self, text: str) -> list[str]:
        """Return the lemma of each token of a text, chosen in its context.

        A separated particle rejoins its verb: fängt … an gives anfangen.
        """
        from .analysis.tagger import rejoined  # loads numpy

        with self._tagging() as (view, tagger):
            sentences = tagger.tag_text(view, text)
        return [
            lemma
            for tokens in sentences
            for lemma in rejoined([t.lemma for t in tokens], [t.xpos for t in tokens])
        ]

    def tag(self, text: str | Iterable[Iterable[str]]) -> list[list[Token]]:
        """Annotate a text, or sentences that are already lists of tokens."""
        if not isinstance(text, str):
            given = list(map(_tokens, text))
            with self._tagging() as (view, tagger):
                return [public_tokens(tokens) for tokens in tagger.columns(view, given)]
        with self._tagging() as (view, tagger):
            sentences = tagger.split_text(view, text)
            tagged = tagger.columns(view, [sentence.tokens for sentence in sentences])
            pairs = zip(tagged, sentences, strict=True)
            return [public_tokens(tokens, own.starts, own.ends) for tokens, own in pairs]

    def inflect(
        self, word: str, *, like: str | None = None, class_name: str | None = None
    ) -> list[Entry]:
        """Return a word's entries, whose `forms` are its paradigms, best first.

        `like` names a word that inflects the same way. Raise ValueError if nothing fits.
        """
        with self._connection.view() as view:
            found = inflecting.inflect(view, word, like=like, class_name=class_name)
        return list(map(public_entry, found))

    def split(self, word: str) -> list[Split]:
        """Return the ways to take a compound apart, best first; none if it is no compound."""
        with self._connection.view() as view:
            found = splitting.split(view, word)
        return [
            Split(tuple(Part(p.text, p.lemma, p.pos, p.link) for p in each.parts), each.score)
            for each in found
        ]

    def search(
        self,
        pattern: str = "*",
        *,
        pos: str | None = None,
        gender: str | None = None,
        class_name: str | None = None,
        status: str | Iterable[str] | None = None,
        min_frequency: int = 0,
        collection: str | None = None,
        limit: int | None = None,
    ) -> list[Entry]:
        """Return the entries whose lemma matches, commonest first. `*` is any letters, `?` one."""
        statuses = _statuses(status)
        with self._connection.view() as view:
            found = searching.search(
                view,
                pattern,
                pos=pos,
                gender=gender,
                class_name=class_name,
                statuses=statuses,
                min_frequency=min_frequency,
                collection=collection,
                limit=limit,
            )
        return list(map(public_entry, found))

    def curve(
        self,
        word: str,
        *,
        by: str | None = None,
        start: Day | None = None,
        end: Day | None = None,
        collection: str | None = None,
    ) -> Curve:
        """Return how often all forms of a word's lemma are used, by "day", "month" or "year"."""
        first, last = days(start, end)
        with self._connection.view() as view:
            timeline = Timeline(view, by=by, collection=collection, first=first, last=last)
            return public_curve(timeline.curve(word))

    def trends(
        self,
        start: Day | None = None,
        end: Day | None = None,
        *,
        new: bool = False,
        collection: str | None = None,
        names: bool = False,
        typos: bool = False,
        limit: int | None = 50,
    ) -> list[Trend]:
        """Return the words whose use rose in a period, strongest first.

        It is the last seven days of text unless dates are given. One without text has no trends.
        """
        with self._connection.view() as view:
            try:
                found = Trends(view, *days(start, end), collection)
            except NoDatedTextError:
                return []
            ranked = found.ranked(new=new, names=names, typos=typos)
            return [public_trend(found, trend) for trend in islice(ranked, limit)]

    def terms(
        self, collection: str, *, names: bool = False, typos: bool = False, limit: int | None = 50
    ) -> list[Term]:
        """Return the words that are typical of a collection, the most typical first."""
        with self._connection.view() as view:
            found = Terms(view, collection)
            ranked = found.ranked(names=names, typos=typos)
            return [public_term(found, term) for term in islice(ranked, limit)]

    def collections(self) -> dict[str, int]:
        """Return each collection's name with its number of running words."""
        with self._connection.view() as view:
            return {name: size.words for name, size in view.usage.collections().items()}

    def export(
        self,
        path: StrPath,
        format: str | None = None,
        *,
        status: str | Iterable[str] | None = None,
        min_confidence: float = 0.0,
        min_frequency: int = 0,
        collection: str | None = None,
    ) -> None:
        """Write a file as `wortwerk export` does, or a folder for the format `search`."""
        from ._exporting import export
        from .lexicon.exports.selection import Selection

        if path == "":
            raise ValueError("the export's path is empty")
        selection = Selection(_statuses(status), min_confidence, min_frequency, collection)
        with self._connection.own_store(readonly=True) as store:
            export(store, Path(path), format, selection)

    def __iter__(self) -> Iterator[Entry]:
        """Yield the seed, learned and taught entries of this moment, ordered by lemma."""
        # All at once: a view that a slow loop held open would make the store's file grow.
        with self._connection.own_store(readonly=True) as store, store.read() as view:
            return iter(list(map(public_entry, listing.entries(view))))

    def __contains__(self, word: object) -> bool:
        """Tell whether a seed, learned or taught entry has this form."""
        return isinstance(word, str) and any(
            entry.status in ESTABLISHED for entry in self.lookup(word)
        )

    def ingest(
        self,
        paths: StrPath | Iterable[StrPath],
        *,
        jobs: int = 1,
        format: str | None = None,
        text_field: str | None = None,
        collection: str | None = None,
        date: datetime.date | str | None = None,
        date_field: str | None = None,
        lemmas: bool = True,
    ) -> IngestReport:
        """Learn from files, folders and URLs, as `wortwerk ingest` does.

        The options stand for its flags, as `lemmas=False` does for `--no-lemmas`.
        With `jobs` above 1 it starts processes, so a script needs its `__main__` guard.
        """
        from ._ingesting import checked_collection, checked_date, ingest_paths
        from .crawlers.formats.options import ReadOptions

        options = ReadOptions(
            text_field=text_field,
            format=format,
            date_field=date_field,
            date=checked_date(date),
            collection=checked_collection(collection),
        )
        given = [paths] if isinstance(paths, str | os.PathLike) else paths
        names = [os.fspath(path) for path in given]
        with self._writing() as store:
            return ingest_paths(store, self._settings, names, jobs, options, lemmas=lemmas)

    def ingest_text(
        self,
        text: str | Iterable[str],
        *,
        source: str = "Python",
        jobs: int = 1,
        collection: str | None = None,
        date: datetime.date | str | None = None,
        lemmas: bool = True,
    ) -> IngestReport:
        """Learn from one document or from many. Quotations name `source` as their origin."""
        from ._ingesting import checked_collection, checked_date, ingest_texts

        day, name = checked_date(date), checked_collection(collection)
        texts = [text] if isinstance(text, str) else text
        with self._writing() as store:
            return ingest_texts(
                store, self._settings, texts, source, jobs, day, name, lemmas=lemmas
            )

    def close(self) -> None:
        """Close this object's connection. Other Lexicon objects on the same store stay open."""
        self._connection.close()
        self._lemmas.distrust()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Lexicon({str(self.path)!r})"

    @contextmanager
    def _tagging(self) -> Iterator[tuple[View, "Tagger"]]:
        from .analysis.tagger import Tagger  # loads numpy

        with self._connection.view() as view, without_collections():
            opening = self._connection.openings
            if opening not in self._taggers:
                self._taggers = {opening: Tagger(self._settings.abbreviations)}
            yield view, self._taggers[opening]

    @contextmanager
    def _writing(self) -> Iterator[Store]:
        try:
            with self._connection.own_store(readonly=False) as store:
                yield store
        finally:
            self._lemmas.distrust()


def _optional_path(path: StrPath | None) -> Path | None:
    return None if path is None else Path(path)


def _tokens(sentence: Iterable[str]) -> list[str]:
    if isinstance(sentence, str):
        raise TypeError("tag takes a text, or sentences that are each a list of tokens")
    return list(sentence)


def _statuses(status: str | Iterable[str] | None) -> tuple[Status, ...]:
    if status is None:
        return ESTABLISHED
    names = [status] if isinstance(status, str) else list(status)
    if wrong := [name for name in names if name not in listing.STORED]:
        raise ValueError(f"{wrong[0]!r} is no status; give one of {', '.join(listing.STORED)}")
    return tuple(map(Status, names))
