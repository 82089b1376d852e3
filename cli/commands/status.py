"""Show what the store has read and learned."""

import argparse

from ...daemon.settings import Settings
from ...lexicon.status import status_record, store_status
from .. import exits
from ..opening import open_store
from ..options import add_json
from ..terminal import say, say_json, say_table

DAYS_SHOWN = 7


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_json(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    with open_store(settings, readonly=True) as store:
        status = store_status(store)
    if args.json:
        say_json(status_record(status))
        return exits.DONE
    totals = status.totals
    say(f"Store {status.path} ({status.size / 1e6:,.1f} MB)")
    say_table(
        [
            ("documents", totals.documents),
            ("paragraphs", totals.paragraphs),
            ("words", totals.words),
            ("word types", totals.types),
            ("word types waiting for the learner", status.backlog),
            ("seed entries", status.seed),
            ("learned entries", totals.learned),
            ("candidates", totals.candidates),
        ]
    )
    if days := status.days[-DAYS_SHOWN:]:
        say()
        say_table(
            [(d.date, d.documents, d.words, d.promoted, d.corrected, d.demoted) for d in days],
            ("day (UTC)", "documents", "words", "promoted", "corrected", "demoted"),
        )
    return exits.DONE
