"""Subtract the text of files that were ingested by mistake, and let the verdicts follow."""

import argparse
import time
from dataclasses import asdict

from ...config.settings import Settings
from ...lexicon.output.changes import changes_record
from ...lexicon.output.wording import counted
from ...pipeline.ingest.forgetting import forget
from ...pipeline.learn.learning import learn
from ...store import Store
from .. import exits
from ..changes import say_changes
from ..inputs import Inputs
from ..options import add_jobs, add_json, add_paths, read_options
from ..progress import ProgressBar
from ..terminal import say, say_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_paths(parser)
    add_jobs(parser)
    add_json(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    with Store.open(settings.store) as store, ProgressBar() as bar:
        inputs = Inputs(args.paths, bar, settings.crawl, read_options(args))
        report = forget(store, inputs.documents(), settings.abbreviations)
        changes = learn(
            store, settings.thresholds, jobs=args.jobs, now=time.time(), progress=bar.learning
        )
    if args.json:
        say_json(asdict(report) | {"problems": inputs.problems} | changes_record(changes))
    elif report.paragraphs or changes:
        say(f"Forgot {counted(report.words, 'word')} in {counted(report.paragraphs, 'paragraph')}.")
        if report.not_counted:
            say(
                f"Did not find {counted(report.not_counted, 'paragraph')} in the store. If they "
                "were ingested, they were read in another way: try --format or --text-field."
            )
        say_changes(changes)
    else:
        say("The store has counted none of this text; nothing was changed.")
    return exits.FAILED if inputs.problems else exits.DONE
