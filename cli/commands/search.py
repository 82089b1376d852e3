"""Find entries by pattern, part of speech, gender, class, status and frequency."""

import argparse

from ...config.settings import Settings
from ...grammar.inflection.cells import GENDERS
from ...learner.entries import ESTABLISHED, Entry, Status
from ...lexicon import listing
from ...lexicon.output import wording
from ...lexicon.searching import ORDERS, frequency, match_record, search
from .. import exits
from ..collection import add_collection
from ..opening import open_store
from ..options import PARTS_OF_SPEECH, add_json
from ..paging import add_limit, limit_of, note_more, whole_number
from ..terminal import Row, say_json, say_table, warn
from ..usage import refusing


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("pattern", nargs="?", default="*", metavar="PATTERN", help="a lemma, with * and ?")
    add("--gender", choices=GENDERS)
    add("--class", dest="class_name", metavar="C", help="such as m1, v:weak or a:plain:st")
    add("--pos", choices=PARTS_OF_SPEECH, type=str.upper, help="part of speech")
    add(
        "--status",
        action="append",
        choices=[status.value for status in listing.STORED],
        help=f"may be repeated (default: {', '.join(ESTABLISHED)})",
    )
    add("--min-frequency", type=whole_number, default=0, metavar="N", help="in the text read")
    add("--max-frequency", type=whole_number, metavar="N")
    add_collection(parser, "only the text of this collection")
    add("--sort", choices=ORDERS, default=ORDERS[0], help="default: %(default)s")
    add_limit(parser)
    add("--offset", type=whole_number, default=0, metavar="N", help="skip so many matches")
    add_json(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    limit = limit_of(args)
    with open_store(settings, readonly=True) as store, store.read() as view, refusing():
        found = search(
            view,
            args.pattern,
            gender=args.gender,
            class_name=args.class_name,
            pos=args.pos,
            statuses=set(map(Status, args.status or ESTABLISHED)),
            min_frequency=args.min_frequency,
            max_frequency=args.max_frequency,
            collection=args.collection,
            order=args.sort,
            limit=limit and limit + 1,
            offset=args.offset,
        )
    if not found:
        warn(f"{args.pattern}: no entry matches")
        return exits.FAILED
    shown = found[:limit]
    if args.json:
        for entry in shown:
            say_json(match_record(entry))
    else:
        say_table(map(_row, shown), ["entry", "forms", "class", "status", "seen"], indent="")
    note_more(len(found), limit)
    return exits.DONE


def _row(entry: Entry) -> Row:
    lexeme = entry.lexeme
    names = wording.headword(lexeme), wording.key_forms(lexeme), wording.class_names(lexeme)
    return *names, entry.status.value, frequency(entry)
