"""Replace the words of running text or CoNLL-U by their lemmas, one sentence a line.

With --json, each token also has its part of speech and features.
"""

import argparse

from ...daemon.settings import Settings
from ...lexicon.conllu import Sentence
from ..annotation import add_input, annotate


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    return annotate(args, settings, _render)


def _render(sentence: Sentence) -> str:
    return " ".join(row[2] for row in sentence.words)
