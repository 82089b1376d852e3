"""Show every reading of each word, best first, with its paradigm."""

import argparse

from ...analysis.readings import Reading, look_up
from ...config.settings import Settings
from ...lexicon.output import wording
from ...lexicon.output.answers import lookup_record
from .. import exits
from ..opening import open_store
from ..options import add_json
from ..paradigms import say_paradigm
from ..terminal import say, say_json, say_table, warn


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("words", nargs="+", metavar="WORD", help="any form, in any letter case")
    add_json(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    with open_store(settings, readonly=True) as store, store.read() as view:
        results = [(word, look_up(view, word)) for word in args.words]
    shown = False
    for word, readings in results:
        if args.json:
            say_json(lookup_record(word, readings))
        elif not readings:
            warn(f"{word}: no reading")
        else:
            for reading in readings:
                if shown:
                    say()
                _say_reading(word, reading)
                shown = True
    return exits.DONE if all(readings for _, readings in results) else exits.FAILED


def _say_reading(word: str, reading: Reading) -> None:
    entry = reading.entry
    cells = wording.cell_names(reading.cells) or "a form"
    say(f"{word}: {cells} of {wording.headword(entry.lexeme)}")
    say(f"  {wording.facts(reading)}")
    if entry.observed:
        say(f"  seen: {wording.form_counts(entry.observed)}")
    say()
    if reading.tags:
        say_table(reading.tags)
    else:
        say_paradigm(entry.lexeme)
