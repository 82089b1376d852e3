"""Ingesting on a cluster: its workers hash and count, and this process selects and merges."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar
from uuid import uuid4

from ...crawlers import Problem
from ...crawlers.document import Note
from ...crawlers.files import FilePiece
from ...crawlers.formats.content import log_note
from ...crawlers.formats.options import DEFAULT_OPTIONS, ReadOptions
from ...store import Batch, Store
from .cluster_client import Cluster
from .cluster_tasks import Hashed, Stretch, count_stretches, hash_pieces, list_pieces
from .local import BATCH_CHARACTERS, BATCH_PARAGRAPHS, IngestReport

_T = TypeVar("_T")


def ingest_on_cluster(
    store: Store,
    cluster: Cluster,
    paths: Sequence[str],
    *,
    now: float,
    on_problem: Callable[[Problem], None],
    progress: Callable[[int], None] | None = None,
    batch_characters: int = BATCH_CHARACTERS,
    reading: ReadOptions = DEFAULT_OPTIONS,
    abbreviations: frozenset[str] = frozenset(),
    on_note: Callable[[Note], None] = log_note,
) -> IngestReport:
    """Do what `ingest` does, with files that the workers read under the same absolute paths."""
    run = _Run(store, cluster, on_problem, on_note, batch_characters, reading, abbreviations)
    documents = paragraphs = words = 0
    for stretches, digests, batch in run.counted(paths):
        digests, batch = run.commit(stretches, digests, batch, now)
        documents += len(batch.documents)
        paragraphs += len(digests)
        words += batch.words
        if progress is not None:
            progress(batch.words)
    return IngestReport(documents, paragraphs, run.paragraphs_read - paragraphs, words)


class _Run:
    def __init__(
        self,
        store: Store,
        cluster: Cluster,
        on_problem: Callable[[Problem], None],
        on_note: Callable[[Note], None],
        size: int,
        options: ReadOptions,
        abbreviations: frozenset[str],
    ) -> None:
        self._store = store
        self._cluster = cluster
        self._on_problem = on_problem
        self._on_note = on_note
        self._size = size
        self._options = options
        self._count = partial(count_stretches, run=uuid4().hex, abbreviations=abbreviations)
        self._under_way: set[bytes] = set()
        self.paragraphs_read = 0

    def counted(self, paths: Sequence[str]) -> Iterator[tuple[list[Stretch], list[bytes], Batch]]:
        sent: deque[list[Stretch]] = deque()

        def tasks() -> Iterator[Callable[[], tuple[list[bytes], Batch]]]:
            for stretches in _bundles(self._new_stretches(paths), self._share_of_batch):
                sent.append(stretches)
                yield partial(self._count, stretches)

        for digests, batch in self._cluster.map(tasks()):
            yield sent.popleft(), digests, batch

    def commit(
        self, stretches: list[Stretch], digests: list[bytes], batch: Batch, now: float
    ) -> tuple[list[bytes], Batch]:
        """Merge a batch, and return what of it was stored."""
        while digests:
            with self._store.write() as writer:
                if writer.merge(batch, digests, now):
                    break
                # Another writer brought some of it first.
                rest = [
                    replace(
                        stretch,
                        digests=[d for d in stretch.digests if not writer.evidence.has_seen(d)],
                    )
                    for stretch in stretches
                ]
            digests, batch = self._cluster.run(partial(self._count, rest))
        stored = set(digests)
        with self._store.read() as view:
            for stretch in stretches:
                self._under_way.difference_update(stretch.digests)
                if lost := sum(
                    d not in stored and not view.evidence.has_seen(d) for d in stretch.digests
                ):
                    self.paragraphs_read -= lost
                    cause = "it changed during the run, or not every worker can read it"
                    self._on_problem(Problem(stretch.piece.path, cause))
        return digests, batch

    def _new_stretches(self, paths: Sequence[str]) -> Iterator[Stretch]:
        """Yield the stretches, cut down to their new paragraphs.

        A paragraph goes to the first stretch that has it, as in a local run.
        """
        lines = 0
        for hashed in self._hashed(paths):
            lines = lines if hashed.piece.start else 0
            piece = replace(hashed.piece, lines_before=lines)
            for note in hashed.notes:
                self._on_note(note)
            for problem in hashed.problems:
                self._report(replace(problem, line=problem.line and problem.line + lines))
            lines += hashed.lines
            for stretch in hashed.stretches:
                self.paragraphs_read += len(stretch.digests)
                with self._store.read() as view:
                    new = [
                        digest
                        for digest in dict.fromkeys(stretch.digests)
                        if digest not in self._under_way and not view.evidence.has_seen(digest)
                    ]
                self._under_way.update(new)
                if new:
                    yield replace(stretch, piece=piece, digests=new)

    def _hashed(self, paths: Sequence[str]) -> Iterator[Hashed]:
        absolute = [path and str(Path(path).absolute()) for path in paths]
        pieces: list[FilePiece]
        pieces, problems = self._cluster.run(
            partial(list_pieces, absolute, self._size, self._options)
        )
        for problem in problems:
            self._report(problem)
        bundles = _bundles(pieces, lambda piece: piece.size / self._size)
        tasks = (partial(hash_pieces, bundle, self._size, BATCH_PARAGRAPHS) for bundle in bundles)
        for results in self._cluster.map(tasks):
            yield from results

    def _share_of_batch(self, stretch: Stretch) -> float:
        return max(stretch.characters / self._size, len(stretch.digests) / BATCH_PARAGRAPHS)

    def _report(self, problem: Problem) -> None:
        if problem.line is None:  # the file may well be readable on this machine
            problem = replace(
                problem, cause=f"{problem.cause} (as a worker of the cluster sees it)"
            )
        self._on_problem(problem)


def _bundles(items: Iterable[_T], share: Callable[[_T], float]) -> Iterator[list[_T]]:
    """Group neighbours whose shares add up to one at most. A larger item stays alone."""
    bundle: list[_T] = []
    total = 0.0
    for item in items:
        if bundle and total + share(item) > 1:
            yield bundle
            bundle, total = [], 0.0
        bundle.append(item)
        total += share(item)
    if bundle:
        yield bundle
