"""The one error that leaves the store."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import lmdb


class StoreError(Exception):
    """A store cannot be opened, read or written. The message names the store and the cause."""


def failure(path: Path, cause: str) -> StoreError:
    return StoreError(f"store {path}: {cause}")


@contextmanager
def reporting(path: Path, *others: type[Exception]) -> Iterator[None]:
    """Turn LMDB's errors, and those of the `others`, into a StoreError."""
    caught: tuple[type[Exception], ...] = (lmdb.Error, *others)
    try:
        yield
    except caught as error:
        cause = getattr(error, "strerror", None) or str(error).removeprefix(f"{path}: ")
        raise failure(path, cause) from error
