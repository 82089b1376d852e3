"""Arguments that several commands share."""

import argparse
import codecs
import os
from typing import TYPE_CHECKING

from ..grammar.lexeme import ADJECTIVE, ADVERB, NAME, NOUN, VERB

if TYPE_CHECKING:
    from ..crawlers.formats.options import ReadOptions

PARTS_OF_SPEECH = (NOUN, NAME, VERB, ADJECTIVE, ADVERB)
# Beyond this many workers the single writer is the limit, and each one only costs memory.
MOST_DEFAULT_JOBS = 8
LARGEST_NUMBER = 10**15  # as good as any larger one, which a slice of an iterator would refuse


def positive_int(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a whole number of 1 or more, not {text!r}")
    return min(int(text), LARGEST_NUMBER)


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON, for programs")


def add_jobs(parser: argparse.ArgumentParser) -> None:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    parser.add_argument(
        "-j",
        "--jobs",
        type=positive_int,
        default=min(cores or 1, MOST_DEFAULT_JOBS),
        metavar="N",
        help="worker processes (default here: %(default)s)",
    )


def _encoding(name: str) -> str:
    try:
        b"text".decode(name, "replace")  # refuses codecs such as base64
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        raise argparse.ArgumentTypeError(
            f"unknown encoding {name!r}; try cp1252, cp850 or mac-roman"
        ) from None


def add_reading(parser: argparse.ArgumentParser) -> None:
    from ..crawlers.formats.options import FORMATS  # no query needs it

    parser.add_argument(
        "--encoding",
        type=_encoding,
        metavar="NAME",
        help="of files that are not UTF-8, as in cp850 (default: detected)",
    )
    parser.add_argument(
        "--text-field",
        metavar="NAME",
        help="the field, column or XML element that holds the text, or several with commas "
        "(default: those that hold prose)",
    )
    parser.add_argument(
        "--format",
        choices=FORMATS,
        metavar="NAME",
        help="of the files, in place of the guess: %(choices)s",
    )


def read_options(args: argparse.Namespace) -> "ReadOptions":
    """Return what the arguments of `add_reading` say."""
    from ..crawlers.formats.options import ReadOptions

    return ReadOptions(args.encoding, args.text_field, format=args.format)


def add_paths(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths",
        nargs="+",
        metavar="PATH",
        help="a file in one of the formats of --format (also in gz, bz2, xz, zst, zip or tar), "
        "a folder, an http or https URL, or - for standard input",
    )
    add_reading(parser)
