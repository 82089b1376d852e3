"""Do the work that is due for one feed or watched folder."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, replace

from ...crawlers import Problem
from ...crawlers.http.client import Web
from ...store import Source, SourceKind, Store
from . import silence
from .due_times import is_due
from .feeds import poll_feed
from .folders import poll_folder
from .turn import SourceRemoved, Turn


@dataclass(frozen=True, slots=True)
class PollReport:
    documents: int = 0  # those with a new paragraph
    words: int = 0
    problems: tuple[Problem, ...] = ()
    not_modified: bool = False  # the server answered 304, or no file has changed
    more: bool = False  # further work is ready now
    empty: tuple[Problem, ...] = ()  # articles that gave no text, and why
    alarms: tuple[str, ...] = ()  # of a silent source: when it falls silent, and then once a day


def poll(
    store: Store,
    source: Source,
    web: Web,
    *,
    clock: Callable[[], float],
    stop: threading.Event,
    wait: bool = False,
    abbreviations: frozenset[str] = frozenset(),
) -> PollReport:
    """Give a source one turn of bounded length, and store when the next is due.

    With `wait`, do all that is due, and wait out the pauses between requests. A fault of the
    source is reported, never raised. Threads may poll different sources at the same time.
    """
    with store.read() as view:
        current = view.feeds.source(source.name)
    if current is None or stop.is_set():
        return PollReport()
    turn = Turn(store, current, clock, stop, wait, abbreviations)
    try:
        if current.kind is SourceKind.FEED:
            poll_feed(turn, web)
        else:
            poll_folder(turn)
        alarms = _alarms(turn)
        more = is_due(turn.source.due, turn.source.every, clock())
    except SourceRemoved:
        alarms, more = (), False
    problems, empty = tuple(turn.problems), tuple(turn.empty)
    return PollReport(turn.documents, turn.words, problems, turn.not_modified, more, empty, alarms)


def _alarms(turn: Turn) -> tuple[str, ...]:
    found, now, last = silence.complaints(turn.source), turn.clock(), turn.source.last_alarm
    if not found or (last is not None and abs(now - last) < silence.DAY):
        return ()
    with turn.saving():
        turn.source = replace(turn.source, last_alarm=now)
    return tuple(found)
