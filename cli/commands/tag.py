"""Annotate running text or CoNLL-U, and write CoNLL-U.

CoNLL-U input keeps its tokens, comments and syntax.
"""

import argparse

from ...daemon.settings import Settings
from ...lexicon.conllu import Sentence, sentence_record
from ..annotation import add_input, annotate
from ..options import add_json
from ..terminal import say_columns, say_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input(parser)
    add_json(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    def show(sentence: Sentence) -> None:
        if args.json:
            say_json(sentence_record(sentence))
        else:
            say_columns(sentence.lines())

    return annotate(args, settings, show)
