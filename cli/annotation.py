"""What `tag` and `lemmatize` share: their input, read and annotated sentence by sentence."""

import argparse
import gc

from ..analysis.tagger import annotating
from ..analysis.tagger.conllu import ConlluSentence, sentence_record
from ..config.settings import Settings
from ..crawlers import Problem
from ..crawlers.files import STANDARD_INPUT, read_paths
from ..crawlers.formats.detection import EMPTY, ReadOptions
from ..pipeline.tagging import Render, tag_batches
from . import exits
from .opening import open_store
from .options import add_jobs, add_json, add_reading
from .terminal import json_line, say_columns, warn

_RARE_COLLECTIONS = 5_000_000  # at Python's 700, a fifth of the time goes to walking the caches


def add_input(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="*", metavar="FILE", help="text or CoNLL-U; default: standard input"
    )
    add_reading(parser)
    add_jobs(parser)
    add_json(parser)


def annotate(args: argparse.Namespace, settings: Settings, render: Render) -> int:
    problems: list[Problem] = []

    def report(problem: Problem) -> None:
        if problem.cause != EMPTY:  # a filter answers empty input with empty output
            problems.append(problem)
            warn(problem)

    gc.set_threshold(_RARE_COLLECTIONS)
    reading = ReadOptions(args.encoding, args.text_field, verbatim=True)
    with open_store(settings, readonly=True) as store:
        for name in args.files or [STANDARD_INPUT]:
            texts = (document.text for document in read_paths([name], report, reading=reading))
            found = annotating.read(texts, True if ".conllu" in name.lower() else None)
            for lines, broken in tag_batches(store, found, render, args.jobs):
                for problem in broken:
                    report(Problem(name, problem))
                say_columns(lines)
    return exits.FAILED if problems else exits.DONE


def as_json(sentence: ConlluSentence) -> str:
    return json_line(sentence_record(sentence))
