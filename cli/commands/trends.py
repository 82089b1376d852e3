"""List the words whose use rose in a period, against all text before it, strongest first."""

import argparse
from itertools import islice

from ...config.settings import Settings
from ...learner.entries import ESTABLISHED
from ...lexicon.output import wording
from ...lexicon.usage.spreadsheets import trends_csv
from ...lexicon.usage.trends import DEFAULT_DAYS, NoDatedTextError, Trend, Trends
from ...lexicon.usage.wording import amount, rate
from .. import exits
from ..collection import add_collection
from ..opening import open_store
from ..quoting import say_quotation
from ..terminal import note, say, say_json
from ..usage import add_formats, add_period, add_ranking, refusing, say_csv


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_period(parser, f"the last {DEFAULT_DAYS} days of text")
    parser.add_argument("--new", action="store_true", help="only words all but absent before")
    add_collection(parser, "only the text of this collection")
    add_ranking(parser)
    add_formats(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    with open_store(settings, readonly=True) as store, store.read() as view:
        with refusing():
            try:
                trends = Trends(view, args.first, args.last, args.collection)
            except NoDatedTextError as reason:
                note(f"No trends: {reason}.")
                say_csv(trends_csv([]) if args.csv else ())
                return exits.DONE
        ranked = trends.ranked(new=args.new, names=args.names, typos=args.typos)
        found = list(islice(ranked, args.limit or None))
    against = "" if trends.against_seed else f", against {amount(trends.earlier)} before"
    note(f"{trends.period}: {amount(trends.size)}{against}.")
    if trends.caveat:
        note(trends.caveat)
    if not found:
        note("No word is new." if args.new else "No word rose beyond chance.")
    if args.csv:
        say_csv(trends_csv(map(trends.record, found)))
        return exits.DONE
    for trend in found:
        if args.json:
            say_json(trends.record(trend))
        else:
            _say_trend(trend)
    return exits.DONE


def _say_trend(trend: Trend) -> None:
    entry = trend.entry
    marks = ["new"] * trend.is_new + [entry.status.value] * (entry.status not in ESTABLISHED)
    say(
        f"{wording.citation(entry.lexeme)}{''.join(f' [{mark}]' for mark in marks)}: "
        f"{rate(trend.per_million_before)} → {rate(trend.per_million)} per million, "
        f"{wording.counted(trend.now.documents, 'document')}"
    )
    if trend.quotation:
        say_quotation(trend.quotation)
