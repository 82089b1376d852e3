"""Replace the words of running text or CoNLL-U by their lemmas, one sentence a line.

With --json, each token also has its part of speech and features.
"""

import argparse

from ...daemon.settings import Settings
from ...lexicon.conllu import Sentence, sentence_record
from ..annotation import add_input, annotate
from ..options import add_json
from ..terminal import say, say_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input(parser)
    add_json(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    def show(sentence: Sentence) -> None:
        if args.json:
            say_json(sentence_record(sentence))
        else:
            say(" ".join(row[2] for row in sentence.words))

    return annotate(args, settings, show)
