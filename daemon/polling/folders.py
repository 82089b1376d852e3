"""Poll a watched folder: read the files that are new or changed, once they have settled."""

import os
import time
from collections.abc import Iterator
from dataclasses import replace

from ...crawlers import Document, Problem, folders
from ...crawlers.files import read_paths
from ...crawlers.folders import Stamp
from ...store import FileStamp, mark_of
from . import silence
from .turn import TURN_SECONDS, Turn

# A file must stay unchanged this long. Longer outlasts slower writers, but delays `run --once`.
SETTLE_SECONDS = 1.5
# How soon a file that is being written is looked at again.
UNSETTLED_RETRY = 10.0
# Text counted in one call. It bounds the memory of each thread, and how long a stop takes.
BATCH_CHARACTERS = 2_000_000
_PROBLEMS_PER_FILE = 3  # a file of broken JSON lines must not flood the log
_UNLISTABLE = FileStamp(-1, 0, 0)  # stamps a subfolder whose fault has been reported


def poll_folder(turn: Turn) -> None:
    name = turn.source.name
    with turn.store.read() as view:
        known = view.feeds.file_stamps(name)
    faults: list[Problem] = []
    changed: dict[str, Stamp] = {}
    try:
        for path, stamp in folders.scan(name, faults.append):
            if turn.stop.is_set():
                return
            if known.pop(mark_of(path), None) != FileStamp(*stamp):
                changed[path] = stamp
    except OSError as error:
        turn.fail(error.strerror or str(error))
        with turn.saving():
            return
    stamps: dict[bytes, FileStamp | None] = {}
    for fault in faults:
        if known.pop(mark_of(fault.location), None) != _UNLISTABLE:
            stamps[mark_of(fault.location)] = _UNLISTABLE
            turn.complain(fault)
    stamps |= dict.fromkeys(known)  # these files are gone

    settled = _settled(turn, changed)
    finished: list[str] = []
    documents = _documents(turn, settled, finished)
    while batch := _batch(documents):
        turn.ingest(batch)
    stamps |= {mark_of(path): FileStamp(*settled[path]) for path in finished}

    turn.not_modified = not changed
    if finished:
        turn.source = silence.with_news(turn.source, turn.clock())
    if len(finished) == len(settled) and not turn.stop.is_set():
        turn.succeed()
        if len(settled) < len(changed):
            soon = min(turn.source.check_due, turn.clock() + UNSETTLED_RETRY)
            turn.source = replace(turn.source, check_due=soon)
    with turn.saving() as writer:
        for mark, new_stamp in stamps.items():
            writer.feeds.set_file_stamp(name, mark, new_stamp)


def _settled(turn: Turn, files: dict[str, Stamp]) -> dict[str, Stamp]:
    """Return the files that nobody is writing."""
    if not files:
        return {}
    age = time.time() - max(stamp.changed_ns for stamp in files.values()) / 1e9
    if age < SETTLE_SECONDS and turn.stop.wait(SETTLE_SECONDS - max(age, 0)):
        return {}
    busy = folders.open_for_writing()
    return {
        path: stamp
        for path, stamp in files.items()
        if folders.stamp(path) == stamp and not (busy and os.path.realpath(path) in busy)
    }


def _documents(turn: Turn, files: dict[str, Stamp], finished: list[str]) -> Iterator[Document]:
    """Yield the files' documents until the turn's time is up, and list each file read whole."""
    deadline = time.monotonic() + TURN_SECONDS
    for path, stamp in files.items():
        # If it has changed again, a later poll reads it.
        if stamp.size and folders.stamp(path) == stamp:
            problems = _FileProblems(turn, path)
            for document in read_paths([path], problems.add):
                if turn.stop.is_set():
                    return
                yield replace(document, collection=turn.source.collection)
            problems.close()
        finished.append(path)
        if turn.stop.is_set() or (not turn.wait and time.monotonic() > deadline):
            return


def _batch(documents: Iterator[Document]) -> list[Document]:
    batch = []
    characters = 0
    for document in documents:
        batch.append(document)
        characters += len(document.text)
        if characters >= BATCH_CHARACTERS:
            break
    return batch


class _FileProblems:
    def __init__(self, turn: Turn, path: str) -> None:
        self._turn = turn
        self._path = path
        self._count = 0

    def add(self, problem: Problem) -> None:
        self._count += 1
        if self._count <= _PROBLEMS_PER_FILE:
            self._turn.complain(problem)

    def close(self) -> None:
        if (more := self._count - _PROBLEMS_PER_FILE) > 0:
            self._turn.complain(Problem(self._path, f"{more:,} more lines were left out"))
