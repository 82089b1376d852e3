"""Make a store from a dump. An existing store is never overwritten."""

import argparse
import sys
from dataclasses import asdict

from ...config.settings import Settings
from ...lexicon.output.wording import counted
from ...pipeline.dump import DumpError, load
from ...store import Store
from .. import exits
from ..options import add_json
from ..terminal import say, say_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a dump (also gz or xz), or - for standard input"
    )
    add_json(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    if Store.exists(settings.store):
        raise exits.UsageError(
            f"{settings.store} already holds a store; move it away, or name a new --store"
        )
    piped = args.file == "-"
    with open(sys.stdin.fileno() if piped else args.file, "rb", closefd=not piped) as file:
        try:
            store = load(settings.store, file, "standard input" if piped else args.file)
        except DumpError as error:
            raise exits.InputError(str(error)) from error
    with store, store.read() as view:
        totals = view.journal.totals()
    if args.json:
        say_json({"store": str(settings.store)} | asdict(totals))
    else:
        learned = counted(totals.learned, "learned entry", "learned entries")
        say(f"Made a store in {settings.store}: {counted(totals.words, 'word')} read, {learned}.")
    return exits.DONE
