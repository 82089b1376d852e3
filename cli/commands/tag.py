"""Annotate running text or CoNLL-U, and write CoNLL-U.

CoNLL-U input keeps its tokens, comments and syntax.
"""

import argparse

from ...analysis.tagger.conllu import ConlluSentence
from ...config.settings import Settings
from ..annotation import add_input, annotate, as_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    return annotate(args, settings, as_json if args.json else _render)


def _render(sentence: ConlluSentence) -> str:
    return "\n".join(sentence.lines())
