"""Write the whole store, evidence included, as JSON Lines that `load` reads on any machine."""

import argparse
import sys
from contextlib import closing
from pathlib import Path

from ...config.settings import Settings
from ...lexicon.output.spool import spooled
from ...pipeline.dump import dump_lines, dump_to
from ...store import Store
from .. import exits


def add_arguments(parser: argparse.ArgumentParser) -> None:
    where = parser.add_mutually_exclusive_group()
    where.add_argument(
        "file",
        nargs="?",
        metavar="FILE",
        help="written atomically; .gz and .xz are compressed (default: standard output)",
    )
    where.add_argument("-o", "--output", metavar="FILE", help="the same, as in export")


def run(args: argparse.Namespace, settings: Settings) -> int:
    name = args.file or args.output or "-"
    if name != "-" and Path(name).resolve().parent == settings.store.resolve():
        raise exits.UsageError(f"{name}: write the dump outside the store's own folder")
    # A mistyped --store must not make an empty store, whose dump would replace a good one.
    with Store.open(settings.store, readonly=True) as store:
        if name == "-":
            with closing(spooled(dump_lines(store))) as chunks:
                sys.stdout.writelines(chunks)
        else:
            dump_to(store, Path(name))
    return exits.DONE
