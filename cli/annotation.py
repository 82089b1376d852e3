"""What `tag` and `lemmatize` share: their input, read and annotated sentence by sentence."""

import argparse
import gc
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import count

from ..analysis.tagger import annotating
from ..analysis.tagger.batches import BatchTagger, Render, TaggedBatch, tag_in_worker
from ..analysis.tagger.conllu import ConlluSentence, sentence_record
from ..config.settings import Settings
from ..crawlers import Problem
from ..crawlers.document import Note, Topic
from ..crawlers.files import STANDARD_INPUT, read_paths
from ..crawlers.formats.content import EMPTY
from ..pipeline.parallel.ordered_map import Workers, ordered_map
from ..store import Store
from . import exits
from .opening import open_store
from .options import add_jobs, add_json, add_reading, read_options
from .terminal import json_line, say_columns, warn

# New objects between garbage collections. At Python's 700, collecting takes a fifth of the time.
_RARE_COLLECTIONS = 5_000_000
_FEW_BATCHES = 2  # so few are tagged before workers would have started


def add_input(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files",
        nargs="*",
        metavar="FILE",
        help="text, CoNLL-U or any format that ingest reads; default: standard input",
    )
    add_reading(parser)
    add_jobs(parser)
    add_json(parser)


def annotate(
    args: argparse.Namespace,
    settings: Settings,
    render: Render,
    numbered: Callable[[str, int], str] | None = None,
) -> int:
    """Tag the input files, print each sentence with `render`, and return the exit status.

    `numbered` adds a sentence's number, which no worker knows, to what was rendered.
    """
    numbers = count(1)
    problems: list[Problem] = []

    def report(problem: Problem) -> None:
        if problem.cause != EMPTY:  # a filter answers empty input with empty output
            problems.append(problem)
            warn(problem)

    def noted(note: Note) -> None:
        if note.topic is Topic.CHOICE:
            warn(note)

    gc.set_threshold(_RARE_COLLECTIONS)
    options = replace(read_options(args), for_tagging=True)
    with open_store(settings, readonly=True) as store:
        for name in args.files or [STANDARD_INPUT]:
            texts = (
                annotating.TextPart(document.text, document.offset)
                for document in read_paths([name], report, None, options, noted)
            )
            is_conllu = (
                args.format == "conllu" if args.format else ".conllu" in name.lower() or None
            )
            found = annotating.read(texts, is_conllu)
            for tagged in _tag_batches(store, found, render, args.jobs, settings.abbreviations):
                for problem in tagged.problems:
                    report(Problem(name, problem))
                say_columns(map(numbered, tagged.texts, numbers) if numbered else tagged.texts)
    return exits.FAILED if problems else exits.DONE


def _tag_batches(
    store: Store,
    batches: Iterator[annotating.TextBatch],
    render: Render,
    jobs: int,
    abbreviations: frozenset[str],
) -> Iterator[TaggedBatch]:
    """Yield each batch's output, in order. For pickle, `render` must be a module's function."""
    here = partial(BatchTagger(store, abbreviations).tag, render)
    in_worker = partial(tag_in_worker, store.path, render, abbreviations=abbreviations)
    with Workers(jobs) as workers:
        for _, tagged in ordered_map(
            here, batches, workers, ahead=2 * jobs, few=_FEW_BATCHES, in_worker=in_worker
        ):
            yield tagged


def as_json(sentence: ConlluSentence) -> str:
    return json_line(sentence_record(sentence))
