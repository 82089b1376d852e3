"""Show the paradigm of any noun, verb or adjective."""

import argparse

from ...analysis.readings import Reading
from ...config.settings import Settings
from ...lexicon.inflecting import NoParadigmError, inflect, inflection_record
from ...lexicon.output import wording
from .. import exits
from ..opening import open_store
from ..options import add_json
from ..paradigms import say_paradigm
from ..terminal import say, say_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("word", metavar="WORD", help="a lemma, or any form of a known word")
    how = parser.add_mutually_exclusive_group()
    how.add_argument("--like", metavar="WORD", help="inflect it as this word of the lexicon")
    how.add_argument(
        "--class", dest="class_name", metavar="C", help="such as m1, v:weak or a:plain:st"
    )
    add_json(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    with open_store(settings, readonly=True) as store, store.read() as view:
        try:
            entries = inflect(view, args.word, args.like, args.class_name)
        except NoParadigmError as error:
            if args.json:
                say_json(inflection_record(args.word, []))
            raise exits.InputError(error) from error
        except ValueError as error:
            raise exits.UsageError(error) from error
    if args.json:
        say_json(inflection_record(args.word, entries))
        return exits.DONE
    for position, entry in enumerate(entries):
        if position:
            say()
        stated = args.like or args.class_name
        facts = wording.kind(entry.lexeme) if stated else wording.facts(Reading(entry, ()))
        say(f"{wording.headword(entry.lexeme)}: {facts}")
        say_paradigm(entry.lexeme, in_full=True)
    return exits.DONE
