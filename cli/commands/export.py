"""Write the lexicon: jsonl has one entry a line, tsv one form a line."""

import argparse
import sys
from contextlib import closing
from pathlib import Path

from ...daemon.settings import Settings
from ...learner.entries import Status
from ...lexicon import listing
from ...lexicon.atomic import atomic_text
from ...lexicon.export import FORMATS, export_lines
from ...lexicon.spool import spooled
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
    format_name = args.format or (extension if extension in FORMATS else "jsonl")
    statuses = set(map(Status, args.status or listing.ESTABLISHED))
    with open_store(settings, readonly=True) as store:
        lines = export_lines(store, format_name, statuses)
        if args.output == "-":
            with closing(spooled(lines)) as chunks:
                sys.stdout.writelines(chunks)
        else:
            with closing(lines), atomic_text(output) as file:
                file.writelines(lines)
    return exits.DONE
