"""What `tag` and `lemmatize` share: their input, read and annotated sentence by sentence."""

import argparse
import gc
from collections.abc import Callable

from ..crawlers import Problem
from ..crawlers.contents import EMPTY, Reading
from ..crawlers.files import STANDARD_INPUT, read_paths
from ..daemon.settings import Settings
from ..lexicon import annotating
from ..lexicon.conllu import Sentence
from ..lexicon.tagging import Tagger
from . import exits
from .opening import open_store
from .options import add_reading
from .terminal import warn

_RARE_COLLECTIONS = 500_000  # at Python's 700, a fifth of the time goes to walking the caches


def add_input(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="*", metavar="FILE", help="text or CoNLL-U; default: standard input"
    )
    add_reading(parser)


def annotate(args: argparse.Namespace, settings: Settings, show: Callable[[Sentence], None]) -> int:
    problems: list[Problem] = []

    def report(problem: Problem) -> None:
        if problem.cause != EMPTY:  # a filter answers empty input with empty output
            problems.append(problem)
            warn(problem)

    gc.set_threshold(_RARE_COLLECTIONS)
    reading = Reading(args.encoding, args.text_field, verbatim=True)
    tagger = Tagger()
    with open_store(settings, readonly=True) as store:
        for name in args.files or [STANDARD_INPUT]:
            texts = (document.text for document in read_paths([name], report, reading=reading))
            found = annotating.read(texts, True if ".conllu" in name.lower() else None)
            for sentence in annotating.annotated(store, tagger, found):
                if sentence.problem:
                    report(Problem(name, sentence.problem))
                show(sentence)
    return exits.FAILED if problems else exits.DONE
