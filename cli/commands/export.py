"""Write the lexicon: jsonl has one entry a line, tsv one form a line."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

from ...daemon.settings import Settings
from ...learner.entries import Status
from ...lexicon import listing
from ...lexicon.atomic import atomic_text
from ...lexicon.export import FORMATS
from .. import exits
from ..opening import open_store


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=FORMATS, help="default: FILE's extension, else jsonl")
    parser.add_argument(
        "--status",
        action="append",
        choices=[status.value for status in listing.STORED],
        help=f"may be repeated (default: {', '.join(listing.ESTABLISHED)})",
    )
    parser.add_argument("-o", "--output", default="-", metavar="FILE", help="written atomically")


def run(args: argparse.Namespace, settings: Settings) -> int:
    output = Path(args.output)
    extension = output.suffix.lower().removeprefix(".")
    to_lines = FORMATS[args.format or (extension if extension in FORMATS else "jsonl")]
    statuses = set(map(Status, args.status or listing.ESTABLISHED))
    with open_store(settings, readonly=True) as store:
        if args.output != "-":
            with atomic_text(output) as file, store.read() as view:
                file.writelines(to_lines(listing.entries(view, statuses)))
            return exits.DONE
        # A view held open by a pager would keep the store from reusing its free space.
        with tempfile.TemporaryFile("w+", encoding="utf-8", newline="") as spool:
            with store.read() as view:
                spool.writelines(to_lines(listing.entries(view, statuses)))
            spool.seek(0)
            shutil.copyfileobj(spool, sys.stdout)
    return exits.DONE
