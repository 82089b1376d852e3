"""Count the words of some text, learn from them, and print what was learned."""

import argparse
import datetime
import time
from dataclasses import asdict, replace

from ...config.settings import Settings
from ...crawlers.dates import BadDate, parse_date
from ...crawlers.files import STANDARD_INPUT
from ...crawlers.formats.options import ReadOptions
from ...crawlers.http.urls import is_url
from ...lexicon.output.changes import changes_record
from ...lexicon.output.wording import counted
from ...pipeline.ingest.local import IngestReport, ingest
from ...pipeline.learn.learning import learn
from ...store import Store
from .. import exits
from ..changes import say_changes
from ..collection import add_collection
from ..inputs import Inputs
from ..opening import open_store
from ..options import add_jobs, add_json, add_paths, read_options
from ..preview import Preview
from ..progress import ProgressBar
from ..terminal import say, say_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_paths(parser)
    add_collection(parser, "count the text under this name")
    dating = parser.add_mutually_exclusive_group()
    dating.add_argument(
        "--date",
        type=_date,
        help="the day on which all of it was published, as in 2024-03-05 or 5.3.2024 "
        "(default: what each document says)",
    )
    dating.add_argument(
        "--date-field",
        metavar="NAME",
        help="the field or column that dates a record (default: date)",
    )
    parser.add_argument(
        "--no-lemmas",
        action="store_true",
        help="skip storing the lemmas of rare words after a large text; "
        "Lexicon.lemmas is then slower",
    )
    add_jobs(parser)
    parser.add_argument(
        "--cluster",
        metavar="ADDRESS",
        help="count on the Dask cluster with this scheduler, as in tcp://HOST:8786",
    )
    parser.add_argument(
        "--preview",
        action="store_true",
        help="show each file's format, encoding and first paragraphs, and change nothing",
    )
    add_json(parser)


def _date(text: str) -> datetime.date:
    try:
        return parse_date(text)
    except BadDate as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def run(args: argparse.Namespace, settings: Settings) -> int:
    options = replace(
        read_options(args), date=args.date, date_field=args.date_field, collection=args.collection
    )
    if args.preview:
        return Preview(args.json).run(args.paths, settings.crawl, options)
    with open_store(settings) as store, ProgressBar() as bar:
        inputs = Inputs(args.paths, bar, settings.crawl, options)
        if args.cluster is None:
            report = ingest(
                store,
                inputs.documents(),
                jobs=args.jobs,
                now=time.time(),
                abbreviations=settings.abbreviations,
            )
        else:
            report = _ingest_on_cluster(
                store, args.cluster, args.paths, inputs, bar, options, settings
            )
        changes = learn(
            store,
            settings.thresholds,
            jobs=args.jobs,
            now=time.time(),
            progress=bar.learning,
            rare_lemmas=not args.no_lemmas,
        )
    if args.json:
        say_json(asdict(report) | {"problems": inputs.problems} | changes_record(changes))
    else:
        _say_report(report, options)
        say_changes(changes)
    return inputs.exit_status


def _ingest_on_cluster(
    store: Store,
    address: str,
    paths: list[str],
    inputs: Inputs,
    bar: ProgressBar,
    options: ReadOptions,
    settings: Settings,
) -> IngestReport:
    from ...pipeline.ingest.cluster import ingest_on_cluster
    from ...pipeline.ingest.cluster_client import Cluster, ClusterError, MissingExtra

    if not address.strip():
        raise exits.UsageError("--cluster needs the scheduler's address, as in tcp://HOST:8786")
    for path in paths:
        if path == STANDARD_INPUT or is_url(path):
            raise exits.UsageError(f"{path}: --cluster reads only files and folders")
    words = 0

    def progress(added: int) -> None:
        nonlocal words
        words += added
        bar.show(f"Counting on the cluster: {counted(words, 'word')}")

    try:
        with Cluster(address) as cluster:
            progress(0)
            report = ingest_on_cluster(
                store,
                cluster,
                paths,
                now=time.time(),
                on_problem=inputs.report,
                on_note=inputs.note,
                progress=progress,
                reading=options,
                abbreviations=settings.abbreviations,
            )
    except MissingExtra as error:
        raise exits.UsageError(str(error)) from error
    except ClusterError as error:
        raise exits.InputError(str(error)) from error
    return report


def _say_report(report: IngestReport, options: ReadOptions) -> None:
    say(f"Read {counted(report.words, 'word')} in {counted(report.documents, 'document')}.")
    if report.repeated_paragraphs:
        say(f"Skipped {counted(report.repeated_paragraphs, 'paragraph')} seen before.")
        is_labelled = options.collection or options.date or options.date_field
        if is_labelled and report.repeated_paragraphs > report.new_paragraphs:
            say("A paragraph keeps its first date and collection, until `forget` takes it out.")
