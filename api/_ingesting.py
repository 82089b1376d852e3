"""Ingesting for the Python interface, which returns problems in its report."""

import datetime
import logging
import time
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ._results import IngestReport, public_entry
from .config import values
from .config.settings import Settings
from .crawlers import Document, Problem
from .crawlers.dates import parse_date
from .crawlers.files import read_paths
from .crawlers.formats.options import ReadOptions
from .crawlers.formats.plain import text_documents
from .crawlers.http.urls import is_url
from .lexicon.output.changes import by_kind
from .pipeline.ingest.local import ingest
from .pipeline.learn.learning import learn
from .store import ChangeKind, Store

_log = logging.getLogger("wortwerk")


def ingest_paths(
    store: Store,
    settings: Settings,
    paths: Sequence[str],
    jobs: int,
    options: ReadOptions,
    *,
    lemmas: bool,
) -> IngestReport:
    problems: list[str] = []

    def report(problem: Problem) -> None:
        problems.append(str(problem))
        _log.warning("%s", problem)

    def documents() -> Iterator[Document]:
        yield from read_paths([path for path in paths if not is_url(path)], report, reading=options)
        if urls := list(filter(is_url, paths)):
            from .crawlers.downloads import read_urls  # httpx and trafilatura are slow to import

            yield from read_urls(urls, settings.crawl, report, options)

    return _ingest(store, settings, documents(), jobs, problems, lemmas=lemmas)


def ingest_texts(
    store: Store,
    settings: Settings,
    texts: Iterable[str],
    source: str,
    jobs: int,
    date: datetime.date | None,
    collection: str | None,
    *,
    lemmas: bool,
) -> IngestReport:
    documents = (
        replace(each, collection=collection)
        for text in texts
        for each in text_documents([_clean(text)], source, source, date)
    )
    return _ingest(store, settings, documents, jobs, [], lemmas=lemmas)


def checked_date(given: datetime.date | str | None) -> datetime.date | None:
    """Return the day of a date, a time or their spelling. Raises ValueError if there is none."""
    return None if given is None else parse_date(str(given))


def checked_collection(given: str | None) -> str | None:
    try:
        return None if given is None else values.collection(given)
    except ValueError as expected:
        raise ValueError(f"collection must be {expected}, not {given!r}") from None


def _clean(text: str) -> str:
    """Give a string the line ends and the valid characters that a decoded file has."""
    lines = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    return lines.encode("utf-8", "replace").decode()


def _ingest(
    store: Store,
    settings: Settings,
    documents: Iterable[Document],
    jobs: int,
    problems: list[str],
    *,
    lemmas: bool,
) -> IngestReport:
    if jobs < 1:
        raise ValueError(f"jobs must be 1 or more, not {jobs}")
    read = ingest(
        store, documents, jobs=jobs, now=time.time(), abbreviations=settings.abbreviations
    )
    learned = learn(store, settings.thresholds, jobs=jobs, now=time.time(), rare_lemmas=lemmas)
    changes = by_kind(learned)
    return IngestReport(
        documents=read.documents,
        words=read.words,
        promoted=tuple(map(public_entry, changes[ChangeKind.PROMOTED])),
        corrected=tuple(map(public_entry, changes[ChangeKind.CORRECTED])),
        demoted=tuple(map(public_entry, changes[ChangeKind.DEMOTED])),
        problems=tuple(problems),
    )
