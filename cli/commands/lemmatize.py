"""Replace the words of running text or CoNLL-U by their lemmas, one sentence a line.

A separated particle rejoins its verb. With --json, each token also has its tags.
"""

import argparse

from ...analysis.tagger import rejoined
from ...analysis.tagger.conllu import ConlluSentence
from ...config.settings import Settings
from ..annotation import add_input, annotate, as_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    return annotate(args, settings, _as_json if args.json else _render)


def _render(sentence: ConlluSentence) -> str:
    return " ".join(_lemmas(sentence))


def _as_json(sentence: ConlluSentence) -> str:
    for row, lemma in zip(sentence.words, _lemmas(sentence), strict=True):
        row.lemma = lemma
    return as_json(sentence)


def _lemmas(sentence: ConlluSentence) -> list[str]:
    words = sentence.words
    return rejoined([row.lemma for row in words], [row.xpos for row in words])
