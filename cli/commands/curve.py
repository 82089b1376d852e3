"""Show how often a word is used over time: all forms of its lemma, per million words."""

import argparse

from ...config.settings import Settings
from ...lexicon.output import wording
from ...lexicon.usage.curves import Curve, Timeline, curve_record
from ...lexicon.usage.periods import STEPS
from .. import exits
from ..charts import chart
from ..collection import add_collection
from ..opening import open_store
from ..terminal import note, say, say_json, warn
from ..usage import add_formats, add_period, refusing, say_csv

_FORMS_SHOWN = 8


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("words", nargs="+", metavar="WORD", help="any form")
    parser.add_argument("--by", choices=STEPS, help="default: what suits the span of the text")
    add_period(parser, "the first day with text")
    add_collection(parser, "only the text of this collection")
    add_formats(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    with open_store(settings, readonly=True) as store, store.read() as view:
        with refusing():
            timeline = Timeline(
                view, by=args.by, collection=args.collection, first=args.first, last=args.last
            )
        curves = list(map(timeline.curve, args.words))
    if not curves[0].points:
        reason = " in that period" if args.first or args.last else "; ingest --date dates a file"
        note(f"There is no dated text{reason}.")
    if args.json:
        for curve in curves:
            say_json(curve_record(curve))
    elif args.csv:
        from ...lexicon.usage.spreadsheets import curves_csv  # slow to load

        say_csv(curves_csv(map(curve_record, curves)))
    else:
        for number, curve in enumerate(c for c in curves if c.found and c.points):
            if number:
                say()
            _say_curve(curve)
    for curve in curves:
        if not curve.found:
            warn(f"{curve.word}: never seen, and not in the lexicon")
    return exits.DONE if all(curve.found for curve in curves) else exits.FAILED


def _say_curve(curve: Curve) -> None:
    name = wording.headword(curve.lexeme) if curve.lexeme else curve.word
    if not curve.count:
        say(f"{name}: not in the text from {curve.points[0].period} to {curve.points[-1].period}")
        return
    say(f"{name}: per million words (and count), by {curve.by}")
    for line in chart(curve.points):
        say(f"  {line}")
    more = ", …" * (len(curve.forms) > _FORMS_SHOWN)
    say(f"  {wording.counted(curve.count, 'use')} as {', '.join(curve.forms[:_FORMS_SHOWN])}{more}")
