"""Split compounds into lemmas and linking elements, the likeliest way first."""

import argparse

from ...analysis.compounds.splitting import Part, split
from ...config.settings import Settings
from ...lexicon.output.answers import split_record
from ...lexicon.output.wording import chance
from .. import exits
from ..opening import open_store
from ..options import add_json
from ..terminal import say, say_json, say_table


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "words", nargs="+", metavar="WORD", help="any form of a noun, verb or adjective"
    )
    add_json(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    with open_store(settings, readonly=True) as store, store.read() as view:
        results = [(word, split(view, word)) for word in args.words]
    for word, splits in results:
        if args.json:
            say_json(split_record(word, splits))
            continue
        say(word if splits else f"{word}: no compound of known words")
        say_table(
            (
                chance(found.score),
                "|".join(part.text + part.link for part in found.parts),
                " + ".join(map(_worded, found.parts)),
            )
            for found in splits
        )
    return exits.DONE if all(splits for _, splits in results) else exits.FAILED


def _worded(part: Part) -> str:
    link = part.link.removesuffix("-")
    return f"{part.lemma} (-{link}-)" if link else part.lemma
