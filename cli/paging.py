"""The `--limit` of commands that list entries."""

import argparse

from .options import LARGEST_NUMBER
from .terminal import note

DEFAULT_LIMIT = 50


def whole_number(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"expected a whole number of 0 or more, not {text!r}")
    return min(int(text), LARGEST_NUMBER)


def add_limit(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--limit",
        type=whole_number,
        metavar="N",
        help=f"0 for all (default: {DEFAULT_LIMIT} in a table, all with --json)",
    )


def limit_of(args: argparse.Namespace) -> int | None:
    """Return how many entries to show, or None for all, which is the default with --json."""
    if args.limit is None:
        return None if args.json else DEFAULT_LIMIT
    return int(args.limit) or None


def note_more(found: int, limit: int | None) -> None:
    if limit and found > limit:
        note(f"These are the first {limit:,}; --limit 0 shows all.")
