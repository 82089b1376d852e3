"""Show what the store has read and learned, and how the daemon and its sources are doing."""

import argparse
import time
from collections.abc import Sequence

from ...config.settings import Settings
from ...daemon.health import Health, examine, health_record, problems
from ...daemon.log import without_passwords
from ...lexicon.status import StoreStatus, status_record, store_status
from ...store import Source, Store
from .. import exits
from ..opening import open_store
from ..options import add_json
from ..terminal import say, say_json, say_table

DAYS_SHOWN = 7


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--check", action="store_true", help="exit with 1 if a person is needed")
    add_json(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    if args.check and not Store.exists(settings.store):  # a monitor must not pass on a new store
        raise exits.InputError(f"store {settings.store}: it does not exist")
    now = time.time()
    with open_store(settings, readonly=True) as store:
        status, health = store_status(store), examine(store, settings, now)
    found = problems(health, now)
    if args.json:
        say_json(status_record(status) | health_record(health, now))
    elif args.check:
        for line in found or ["All is well."]:
            say(line)
    else:
        _say_store(status, health)
        _say_sources(health.sources)
        if found:
            say()
        for problem in found:
            say(f"Needs a person: {problem}")
    return exits.FAILED if args.check and found else exits.DONE


def _say_store(status: StoreStatus, health: Health) -> None:
    totals = status.totals
    say(f"Store {status.path} ({status.size / 1e6:,.1f} MB)")
    if not health.frozen:
        say(f"Daemon: {_daemon(health)}")
        say(f"Last snapshot: {_local(health.snapshot.time) if health.snapshot else 'none'}")
    say_table(
        [
            ("documents", totals.documents),
            ("paragraphs", totals.paragraphs),
            ("words", totals.words),
            ("word types", totals.types),
            ("articles waiting to be read", sum(source.pending for source in health.sources)),
            ("word types waiting for the learner", status.backlog),
            ("seed entries", status.seed),
            ("learned entries", totals.learned),
            ("candidates", totals.candidates),
        ]
    )
    if status.seed_outdated:
        say()
        say("A newer seed is bundled. `wortwerk relearn --seed` takes it, and keeps what was read.")
    if days := status.days[-DAYS_SHOWN:]:
        say()
        say_table(
            [(d.date, d.documents, d.words, d.promoted, d.corrected, d.demoted) for d in days],
            ("day (UTC)", "documents", "words", "promoted", "corrected", "demoted"),
        )


def _daemon(health: Health) -> str:
    if health.running:
        return f"running (process {health.pid})" if health.pid else "running"
    return f"not running (last seen {_local(health.pulse.time)})" if health.pulse else "not running"


def _say_sources(sources: Sequence[Source]) -> None:
    def error(source: Source) -> str:
        if not source.last_error:
            return ""
        return f"{_local(source.last_error_at)} {without_passwords(source.last_error)}"

    rows: list[tuple[str | int, ...]] = [
        (without_passwords(s.name), _local(s.last_success), s.documents, s.words, error(s))
        for s in sources
    ]
    if rows:
        say()
        say_table(rows, ("source", "last success", "documents", "words", "last error"))


def _local(moment: float | None) -> str:
    return "never" if moment is None else time.strftime("%Y-%m-%d %H:%M", time.localtime(moment))
