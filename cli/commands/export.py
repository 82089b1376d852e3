"""Write the lexicon for another program."""

import argparse
import math
import sys
from contextlib import closing
from pathlib import Path

from ...config.settings import Settings
from ...learner.entries import ESTABLISHED, Status
from ...lexicon import listing
from ...lexicon.exports.formats import (
    FORMATS,
    SEARCH,
    SUMMARIES,
    export_files,
    export_lines,
    format_of,
)
from ...lexicon.exports.selection import Selection
from ...lexicon.output.atomic_file import atomic_text
from ...lexicon.output.spool import spooled
from ...lexicon.output.termination import unwinding_before_termination
from ...lexicon.usage.collection import require_collection
from ...pipeline.parallel.exporting import jsonl_lines
from .. import exits
from ..collection import add_collection
from ..opening import open_store
from ..options import add_jobs
from ..paging import whole_number
from ..terminal import note
from ..usage import refusing


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "formats:\n" + "\n".join(
        f"  {name:<15}{summary}" for name, summary in SUMMARIES.items()
    )
    parser.add_argument(
        "--format", choices=SUMMARIES, metavar="F", help="default: by FILE's extension, else jsonl"
    )
    parser.add_argument(
        "--status",
        action="append",
        choices=[status.value for status in listing.STORED],
        help=f"may be repeated (default: {', '.join(ESTABLISHED)})",
    )
    parser.add_argument(
        "--min-confidence", type=_probability, default=0.0, metavar="P", help="from 0 to 1"
    )
    parser.add_argument(
        "--min-frequency",
        type=whole_number,
        default=0,
        metavar="N",
        help="occurrences in the text read",
    )
    add_collection(parser, "only the entries that this collection uses, counted in its text")
    parser.add_argument(
        "-o",
        "--output",
        default="-",
        metavar="FILE",
        help="written atomically; a folder for search",
    )
    add_jobs(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    output = Path(args.output)
    format_name = args.format or format_of(output) or "jsonl"
    if format_name == SEARCH and args.output in ("-", ""):
        raise exits.UsageError("search needs -o DIR, the folder to write its files into")
    extensions = () if format_name == SEARCH else FORMATS[format_name].extensions
    if len(extensions) > 1 and (args.output == "-" or output.is_dir()):
        files = " and ".join(f"NAME{extension}" for extension in extensions)
        raise exits.UsageError(f"{format_name} needs -o NAME, and writes {files}")
    statuses = set(map(Status, args.status or ESTABLISHED))
    selection = Selection(statuses, args.min_confidence, args.min_frequency, args.collection)
    with open_store(settings, readonly=True) as store:
        with store.read() as view, refusing():
            require_collection(view, args.collection)
        if format_name == SEARCH and sys.stderr.isatty():
            note("Working out the terms of the whole lexicon. This can take some minutes.")
        if format_name == "jsonl":
            lines = jsonl_lines(store, selection, args.jobs)
        else:
            lines = export_lines(store, format_name, selection)
        if args.output == "-":
            with closing(spooled(lines)) as chunks:
                sys.stdout.writelines(chunks)
        elif format_name == "jsonl":
            with unwinding_before_termination(), atomic_text(output) as file, closing(lines):
                file.writelines(lines)
        else:
            with unwinding_before_termination():
                export_files(store, format_name, selection, output)
    return exits.DONE


def _probability(text: str) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not 0 <= number <= 1:
        raise argparse.ArgumentTypeError(f"expected a number from 0 to 1, not {text!r}")
    return number
