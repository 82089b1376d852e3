"""The flag that names a collection."""

import argparse

from ..config import values


def add_collection(parser: argparse.ArgumentParser, purpose: str) -> None:
    parser.add_argument("--collection", type=collection_name, metavar="NAME", help=purpose)


def collection_name(text: str) -> str:
    try:
        return values.collection(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(f"expected {error}, not {text!r}") from None
