"""The arguments and the output that `curve`, `trends` and `terms` share."""

import argparse
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ..lexicon.usage.collection import UnknownCollectionError
from ..lexicon.usage.periods import Period, period_of
from .exits import InputError, UsageError
from .paging import DEFAULT_LIMIT, whole_number
from .terminal import say


def add_period(parser: argparse.ArgumentParser, first_default: str) -> None:
    parser.add_argument(
        "--from",
        dest="first",
        type=lambda text: _period(text).first,
        metavar="DATE",
        help=f"such as 2020-03-28, 2020-03 or 2020 (default: {first_default})",
    )
    parser.add_argument(
        "--to",
        dest="last",
        type=lambda text: _period(text).last,
        metavar="DATE",
        help="inclusive (default: the last day with text)",
    )


def _period(text: str) -> Period:
    try:
        return period_of(text)
    except ValueError as expected:
        raise argparse.ArgumentTypeError(f"expected {expected}, not {text!r}") from None


def add_ranking(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--names", action="store_true", help="list names too")
    add("--typos", action="store_true", help="list likely typing errors too")
    add(
        "--limit",
        type=whole_number,
        default=DEFAULT_LIMIT,
        metavar="N",
        help="0 for all (default: %(default)s)",
    )


def add_formats(parser: argparse.ArgumentParser) -> None:
    add = parser.add_mutually_exclusive_group().add_argument
    add("--json", action="store_true", help="print JSON, for programs")
    add("--csv", action="store_true", help="print CSV, for a spreadsheet")


def say_csv(lines: Iterable[str]) -> None:
    for line in lines:
        say(line.removesuffix("\r\n"))


@contextmanager
def refusing() -> Iterator[None]:
    """End the command with a message if the lexicon refuses its question."""
    try:
        yield
    except UnknownCollectionError as error:
        raise InputError(error) from error
    except ValueError as error:
        raise UsageError(error) from error
