"""Verify a store's pages, indexes and totals, and a snapshot's checksums too."""

import argparse

from ...config.settings import Settings
from ...daemon.snapshots.checking import faults
from ...daemon.snapshots.manifest import locate
from ...lexicon.output.wording import counted
from .. import exits
from ..options import add_json
from ..terminal import say, say_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "snapshot",
        nargs="?",
        metavar="SNAPSHOT",
        help="a name, a path or latest (default: the store)",
    )
    add_json(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    path = settings.store
    if args.snapshot is not None:
        path = locate(settings.snapshots.directory, args.snapshot)
    found = faults(path, snapshot=args.snapshot is not None)
    if args.json:
        say_json({"path": str(path), "ok": not found, "faults": found})
    else:
        say(f"{path}: {counted(len(found), 'fault') if found else 'no faults'}")
        for fault in found:
            say(f"  {fault}")
    return exits.FAILED if found else exits.DONE
