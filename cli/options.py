"""Arguments that several commands share."""

import argparse
import os

# Beyond this many workers the single writer is the limit, and each one only costs memory.
MOST_DEFAULT_JOBS = 8


def positive_int(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a whole number of 1 or more, not {text!r}")
    return int(text)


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


def add_paths(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths",
        nargs="+",
        metavar="PATH",
        help="a text, HTML or JSON Lines file (also .gz or .xz), a folder, an http or https URL, "
        "or - for standard input",
    )
