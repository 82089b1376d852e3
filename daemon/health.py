"""How the daemon is doing, and whether anything needs a person."""

import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime

from ..config.settings import Settings
from ..lexicon.output.records import Record
from ..store import Source, Store
from ..store.files import DATA_FILE, is_snapshot
from .lock import holder_pid, is_running
from .log import without_passwords
from .polling import silence, sources
from .pulse import Pulse, read_pulse
from .snapshots.manifest import Snapshot, SnapshotError, file_faults, latest

_HOUR = 3600
# Shorter limits tell of trouble sooner, and raise more alarms that would have passed by themselves.
_SILENCE = 300  # the daemon writes its pulse file every minute
_FAILING = 24 * _HOUR
_OVERDUE = 26 * _HOUR  # allows for a daily `run --once` and a clock change
_SNAPSHOT_AGE = 50 * _HOUR
_SPARE_BYTES = 100_000_000  # beyond the room for one more copy of the store


@dataclass(frozen=True, slots=True)
class Health:
    running: bool
    pid: int | None
    pulse: Pulse | None
    sources: tuple[Source, ...]
    snapshot: Snapshot | None
    faults: tuple[str, ...] = ()  # found on the disk
    frozen: bool = False  # the store is itself a snapshot


def examine(store: Store, settings: Settings, now: float) -> Health:
    """Gather the state of the daemon, its sources, its last snapshot and the disk."""
    if is_snapshot(store.path):
        with store.read() as view:
            return Health(False, None, None, tuple(view.feeds.sources()), None, frozen=True)
    running, pulse = is_running(store.path), read_pulse(store.path)
    # A running daemon may have other settings than this command, so its stored sources apply.
    with store.read() as view:
        watched = view.feeds.sources()
    if not running and settings.file:
        watched = sources.preview(store, settings, now)
    faults = []
    try:
        if snapshot := latest(settings.snapshots.directory):
            damage = file_faults(snapshot, checksums=False)
            faults += [f"snapshot {snapshot.name} is damaged: {fault}" for fault in damage]
    except SnapshotError as error:
        snapshot = None
        faults.append(str(error))
    if shutil.disk_usage(store.path).free < (store.path / DATA_FILE).stat().st_size + _SPARE_BYTES:
        faults.append(f"the disk of {store.path} is nearly full")
    pid = holder_pid(store.path) if running else None
    return Health(running, pid, pulse, tuple(watched), snapshot, tuple(faults))


def problems(health: Health, now: float) -> list[str]:
    """Return the problems that need a person, a sentence each."""
    if health.frozen:
        return []
    found = [*_daemon_problems(health, now), *health.faults]
    for source in health.sources:
        if source.failures and source.last_success is None:
            found.append(f"{source.name} has never worked: {source.last_error}")
        elif source.failures > 1 and now - (source.last_success or 0) > _FAILING + source.every:
            found.append(f"{source.name} has been failing for over a day: {source.last_error}")
        found += [f"{source.name} {complaint}" for complaint in silence.complaints(source)]
    return [without_passwords(problem) for problem in found]


def _daemon_problems(health: Health, now: float) -> Iterator[str]:
    pulse = health.pulse
    if pulse is None:
        if health.sources and not health.running:
            yield "there are sources, but the daemon is not running"
        return
    if not health.running and not pulse.once:
        yield "the daemon is not running"
    elif health.running and now - pulse.time > _SILENCE:
        yield f"the daemon has made no progress since {timestamp(pulse.time)}"
    elif not health.running and health.sources and now - pulse.time > _OVERDUE:
        yield f"`run --once` has not run since {timestamp(pulse.time)}"
    for activity, cause in pulse.faults.items():
        yield f"{activity} failed: {cause}"
    if now - (health.snapshot.time if health.snapshot else pulse.started) > _SNAPSHOT_AGE:
        yield "there has been no snapshot for two days"


def timestamp(moment: float | None) -> str | None:
    return None if moment is None else f"{datetime.fromtimestamp(moment, UTC):%Y-%m-%dT%H:%M:%SZ}"


def health_record(health: Health, now: float) -> Record:
    pulse, snapshot = health.pulse, health.snapshot
    return {
        "daemon": {
            "running": health.running,
            "pid": health.pid,
            "started": timestamp(pulse.started) if pulse else None,
            "last_seen": timestamp(pulse.time) if pulse else None,
        },
        "last_snapshot": (
            {"name": snapshot.name, "time": timestamp(snapshot.time), "path": str(snapshot.path)}
            if snapshot
            else None
        ),
        "pending": sum(source.pending for source in health.sources),
        "sources": [_source_record(source) for source in health.sources],
        "problems": problems(health, now),
    }


def _source_record(source: Source) -> Record:
    return {
        "name": without_passwords(source.name),
        "kind": source.kind.value,
        "every": source.every,
        "due": timestamp(source.due),
        "last_success": timestamp(source.last_success),
        "last_error": without_passwords(source.last_error) if source.last_error else None,
        "last_error_at": timestamp(source.last_error_at),
        "failures": source.failures,
        "documents": source.documents,
        "words": source.words,
        "pending": source.pending,
    } | silence_record(source)


def silence_record(source: Source) -> Record:
    return {
        "empty_articles": dict(sorted(source.empty.items())),
        "last_new": timestamp(source.last_new),
        "mostly_empty": silence.is_mostly_empty(source),
        "stands_still": silence.stands_still(source),
    }
