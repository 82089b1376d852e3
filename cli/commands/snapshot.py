"""Create, list, compare and restore snapshots. A SNAPSHOT is a name, a path or `latest`."""

import argparse
import time
from collections import Counter
from datetime import UTC, datetime
from pathlib import Path

from ...config.settings import Settings
from ...daemon.snapshots import manifest, taking
from ...daemon.snapshots.diff import Difference, DifferenceKind, differences
from ...daemon.snapshots.manifest import Snapshot, SnapshotError
from ...daemon.snapshots.restore import restore
from ...learner.entries import Entry
from ...lexicon.output.records import entry_record
from ...lexicon.output.wording import counted
from ...store import Store
from ...store.files import is_snapshot
from .. import exits
from ..opening import open_store
from ..options import add_json
from ..terminal import note, say, say_json, say_table, warn

_ACTIONS = """actions:
  create            take a snapshot now; retention never removes it
  list              show the snapshots, oldest first
  diff [OLD [NEW]]  show the words added, changed and demoted; NEW defaults to the store,
                    and without OLD the two newest snapshots are compared
  restore SNAPSHOT  make a snapshot the store, and keep the store that it replaces"""
_OPERANDS = {"create": (0,), "list": (0,), "diff": (0, 1, 2), "restore": (1,)}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _ACTIONS
    parser.add_argument("action", choices=_OPERANDS)
    parser.add_argument("snapshots", nargs="*", default=[], metavar="SNAPSHOT")
    add_json(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    if len(args.snapshots) not in (allowed := _OPERANDS[args.action]):
        wanted = ("no snapshot", "one snapshot: a name, a path or latest", "two snapshots at most")
        raise exits.UsageError(f"snapshot {args.action} takes {wanted[allowed[-1]]}")
    folders = [manifest.locate(settings.snapshots.directory, each) for each in args.snapshots]
    if args.action == "list":
        return _list(settings.snapshots.directory, args.json)
    if args.action == "create":
        _create(settings, args.json)
    elif args.action == "diff":
        _diff(settings, folders, args.json)
    else:
        _restore(settings, folders[0], args.json)
    return exits.DONE


def _create(settings: Settings, as_json: bool) -> None:
    if is_snapshot(settings.store):
        raise SnapshotError(f"{settings.store} is a snapshot already; copy its folder instead")
    with open_store(settings, readonly=True) as store:
        snapshot = taking.create(store, settings.snapshots, time.time())
    if as_json:
        say_json(_record(snapshot))
    else:
        say(f"Made snapshot {snapshot.path} ({snapshot.size / 1e6:,.1f} MB)")


def _list(directory: Path, as_json: bool) -> int:
    found, errors = manifest.survey(directory)
    if as_json:
        for snapshot in found:
            say_json(_record(snapshot))
    elif found:
        header = "name", "local time", "kind", "MB", "documents", "learned"
        say_table(map(_row, found), header, indent="")
    elif not errors:
        note(f"There is no snapshot in {directory}.")
    for snapshot in found:
        faults = manifest.file_faults(snapshot, checksums=False)
        errors += [SnapshotError(f"snapshot {snapshot.path}: {fault}") for fault in faults]
    for error in errors:
        warn(error)
    return exits.FAILED if errors else exits.DONE


def _row(snapshot: Snapshot) -> tuple[str | int, ...]:
    return (
        snapshot.name,
        f"{datetime.fromtimestamp(snapshot.time):%Y-%m-%d %H:%M}",
        "nightly" if snapshot.nightly else "manual",
        round(snapshot.size / 1e6),
        snapshot.totals.get("documents", 0),
        snapshot.totals.get("learned", 0),
    )


def _record(snapshot: Snapshot) -> dict[str, object]:
    return {
        "name": snapshot.name,
        "time": datetime.fromtimestamp(snapshot.time, UTC).isoformat(timespec="seconds"),
        "path": str(snapshot.path),
        "nightly": snapshot.nightly,
        "size": snapshot.size,
        "totals": dict(snapshot.totals),
    }


def _diff(settings: Settings, folders: list[Path], as_json: bool) -> None:
    directory = settings.snapshots.directory
    if not folders:
        snapshots, _ = manifest.survey(directory)
        folders = [snapshot.path for snapshot in snapshots[-2:]]
    if not folders:
        raise SnapshotError(f"there is no snapshot in {directory}")
    old_path, new_path = [*folders, settings.store][:2]
    with (
        Store.open(old_path, readonly=True) as old,
        Store.open(new_path, readonly=True) as new,
        old.read() as old_view,
        new.read() as new_view,
    ):
        found = list(differences(old_view, new_view))  # no view stays open behind a pager
    if as_json:
        for each in found:
            before = each.before and entry_record(each.before)
            say_json({"change": each.kind, **entry_record(each.entry), "before": before})
        return
    kinds = Counter(each.kind for each in found)
    say(
        f"From {old_path} to {new_path}: "
        + ", ".join(f"{kinds[kind]:,} {kind}" for kind in DifferenceKind)
    )
    if found:
        rows = (
            _difference_row(each) for kind in DifferenceKind for each in found if each.kind is kind
        )
        say_table(rows, ("change", "lemma", "before", "after"))


def _difference_row(difference: Difference) -> tuple[str, ...]:
    before, entry = difference.before, difference.entry
    after = None if entry == before else entry
    return difference.kind.value, entry.lexeme.lemma, _state(before), _state(after)


def _state(entry: Entry | None) -> str:
    return "-" if entry is None else f"{' '.join(entry.lexeme.classes)} ({entry.status})"


def _restore(settings: Settings, folder: Path, as_json: bool) -> None:
    result = restore(settings.store, folder, time.time())
    if result.unreadable:
        warn(f"no taught or rejected entry could be carried over: {result.unreadable}")
    if as_json:
        say_json(
            {
                "snapshot": _record(result.snapshot),
                "store": str(settings.store),
                "replaced": result.replaced and str(result.replaced),
                "carried_over": result.carried_over,
            }
        )
        return
    say(f"Restored {settings.store} from snapshot {result.snapshot.name}.")
    if result.carried_over:
        entries = counted(result.carried_over, "entry", "entries")
        say(f"Carried over {entries} that a person taught or rejected.")
    if result.replaced:
        say(f"The store that it replaced is kept in {result.replaced}")
