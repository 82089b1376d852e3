"""List the words that are typical of a collection, against all other text, most typical first."""

import argparse
from itertools import islice

from ...config.settings import Settings
from ...lexicon.output import wording
from ...lexicon.usage.spreadsheets import terms_csv
from ...lexicon.usage.terms import Term, Terms
from ...lexicon.usage.wording import amount, rate
from .. import exits
from ..collection import collection_name
from ..opening import open_store
from ..terminal import Row, note, say_json, say_table
from ..usage import add_formats, add_ranking, refusing, say_csv

_HEADER = ("entry", "forms", "status", "seen", "per million", "elsewhere")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "collection",
        type=collection_name,
        metavar="COLLECTION",
        help="as given to ingest --collection",
    )
    add_ranking(parser)
    add_formats(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    with open_store(settings, readonly=True) as store, store.read() as view:
        with refusing():
            terms = Terms(view, args.collection)
        found = list(islice(terms.ranked(names=args.names, typos=args.typos), args.limit or None))
    against = "" if terms.against_seed else f", against {amount(terms.rest)} elsewhere"
    note(f"{args.collection}: {amount(terms.size)}{against}.")
    if terms.caveat:
        note(terms.caveat)
    if not found:
        note("No word stands out beyond chance.")
    if args.csv:
        say_csv(terms_csv(map(terms.record, found)))
    elif args.json:
        for term in found:
            say_json(terms.record(term))
    elif found:
        say_table(map(_row, found), _HEADER, indent="")
    return exits.DONE


def _row(term: Term) -> Row:
    lexeme = term.entry.lexeme
    names = wording.headword(lexeme), wording.key_forms(lexeme), term.entry.status.value
    rates = (rate(each).rjust(9) for each in (term.per_million, term.per_million_elsewhere))
    return *names, term.usage.occurrences, *rates
