"""List newly learned words, the most widely used first, each with a quotation."""

import argparse
import time

from ...config.moments import moment
from ...config.settings import Settings
from ...grammar.lexeme import NAME
from ...lexicon.news import COMMON_WORDS, NewWord, new_word_record, new_words
from ...lexicon.output import wording
from ...lexicon.output.records import timestamp
from ...lexicon.output.wording import counted
from .. import exits
from ..opening import open_store
from ..options import PARTS_OF_SPEECH, add_json, positive_int
from ..paging import add_limit, limit_of, note_more
from ..quoting import say_quotation
from ..terminal import note, say, say_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--since", type=_since, default="7d", help="such as 12h or 2027-03-28 (default: 7d)")
    add("--pos", choices=PARTS_OF_SPEECH, type=str.upper, help="only this part of speech")
    add("--names", action="store_true", help="list names too")
    add("--min-sources", type=positive_int, default=1, metavar="N", help="default: 1")
    add_limit(parser)
    add_json(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    limit = limit_of(args)
    wanted = (args.pos,) if args.pos else COMMON_WORDS
    with open_store(settings, readonly=True) as store, store.read() as view:
        words = new_words(
            view,
            args.since,
            limit=limit and limit + 1,
            parts_of_speech=(*wanted, NAME) if args.names else wanted,
            min_sources=args.min_sources,
        )
    if not words:
        note(f"No new words since {timestamp(args.since)}.")
    for word in words[:limit]:
        if args.json:
            say_json(new_word_record(word))
        else:
            _say_word(word)
    note_more(len(words), limit)
    return exits.DONE


def _since(text: str) -> float:
    try:
        return moment(text, time.time())
    except ValueError as expected:
        raise argparse.ArgumentTypeError(f"expected {expected}, not {text!r}") from None


def _say_word(word: NewWord) -> None:
    lexeme = word.entry.lexeme
    counts = (word.sources, "source"), (word.days, "day"), (word.documents, "document")
    say(f"{wording.citation(lexeme)}: {', '.join(counted(*count) for count in counts)}")
    if word.quotation:
        say_quotation(word.quotation)
