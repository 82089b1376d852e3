"""Recompute every verdict from the stored evidence, as after a change of settings or seed."""

import argparse
import time

from ...config.settings import Settings
from ...lexicon.output.changes import changes_record
from ...lexicon.output.wording import counted
from ...pipeline.learn.learning import relearn, store_all_lemmas
from ...pipeline.learn.retention import drop_rare_forms
from ...pipeline.learn.seeding import replace_seed
from .. import exits
from ..changes import say_changes
from ..opening import open_store
from ..options import add_jobs, add_json
from ..progress import ProgressBar
from ..seeds import load_seed
from ..terminal import note, say_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--seed",
        nargs="?",
        default=argparse.SUPPRESS,
        metavar="FILE",
        help="first replace the store's seed with this full-form table, or with the bundled seed",
    )
    parser.add_argument(
        "--lemmas",
        action="store_true",
        help="last, store the lemmas of rare words too, which makes Lexicon.lemmas quicker",
    )
    add_jobs(parser)
    add_json(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    seed = load_seed(args.seed) if "seed" in args else None
    with open_store(settings) as store, ProgressBar() as bar:
        if seed is not None:
            replace_seed(store, seed)
            note(f"The seed now has {counted(len(seed), 'entry', 'entries')}.")
        changes = relearn(
            store, settings.thresholds, jobs=args.jobs, now=time.time(), progress=bar.learning
        )
        # Afterwards, so that the forms of what was learned just now are kept.
        if dropped := drop_rare_forms(store, settings.retention, time.time()):
            bar.clear()
            note(f"Dropped {counted(dropped, 'rare form')}.")
        if args.lemmas:
            store_all_lemmas(store, jobs=args.jobs, progress=bar.learning)
    if args.json:
        say_json(changes_record(changes))
    else:
        say_changes(changes)
    return exits.DONE
