"""Count the words of some text, learn from them, and print what was learned."""

import argparse
import time
from dataclasses import asdict

from ...daemon.ingest import IngestReport, ingest
from ...daemon.learning import learn
from ...daemon.settings import Settings
from ...lexicon.changes import changes_record
from ..changes import say_changes
from ..inputs import Inputs
from ..opening import open_store
from ..options import add_jobs, add_json, add_paths
from ..progress import ProgressBar
from ..terminal import counted, say, say_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_paths(parser)
    add_jobs(parser)
    add_json(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    with open_store(settings) as store, ProgressBar() as bar:
        inputs = Inputs(args.paths, bar, settings.crawl)
        report = ingest(store, inputs.documents(), jobs=args.jobs, now=time.time())
        changes = learn(
            store, settings.thresholds, jobs=args.jobs, now=time.time(), progress=bar.learning
        )
    if args.json:
        say_json(asdict(report) | {"problems": inputs.problems} | changes_record(changes))
    else:
        _say_report(report)
        say_changes(changes)
    return inputs.exit_status


def _say_report(report: IngestReport) -> None:
    say(f"Read {counted(report.words, 'word')} in {counted(report.documents, 'document')}.")
    if report.repeated_paragraphs:
        say(f"Skipped {counted(report.repeated_paragraphs, 'paragraph')} seen before.")
