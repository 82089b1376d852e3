"""Annotate running text or CoNLL-U, and write CoNLL-U.

CoNLL-U input keeps its tokens, comments and syntax.
"""

import argparse

from ...analysis.tagger.conllu import numbered, with_open_id
from ...config.settings import Settings
from ..annotation import add_input, annotate, as_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    if args.json:
        return annotate(args, settings, as_json)
    return annotate(args, settings, with_open_id, numbered)
