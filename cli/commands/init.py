"""Make a store. Other commands do so on first use, so you need this only for --seed."""

import argparse

from ...config.settings import Settings
from ...lexicon.output.wording import counted
from ...pipeline.learn.seeding import create_store
from ...store import Store
from .. import exits
from ..seeds import load_seed
from ..terminal import say


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--seed", metavar="FILE", help="a full-form table that replaces every bundled noun and name"
    )


def run(args: argparse.Namespace, settings: Settings) -> int:
    if not Store.exists(settings.store):
        with create_store(settings.store, load_seed(args.seed)) as store, store.read() as view:
            size = counted(view.seed.size, "seed entry", "seed entries")
        say(f"Made a store in {settings.store} with {size}.")
    elif args.seed is None:
        Store.open(settings.store, readonly=True).close()  # says so if it cannot be used
        say(f"{settings.store} already holds a store; nothing was changed.")
    else:
        raise exits.UsageError(
            f"{settings.store} already holds a store;"
            " `wortwerk relearn --seed FILE` replaces its seed and keeps what it has read"
        )
    return exits.DONE
