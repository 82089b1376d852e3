"""Error handling for the libraries of the extra `documents`."""

from collections.abc import Iterator
from contextlib import contextmanager

from ..document import Unreadable


@contextmanager
def library_errors(kind: str) -> Iterator[None]:
    """Raise Unreadable if the library for this kind of file is missing, or fails on the file."""
    try:
        yield
    except ImportError as error:
        raise Unreadable(f"{kind} needs an extra: pip install 'wortwerk[documents]'") from error
    except Unreadable:
        raise
    except Exception as error:  # on a broken file, the libraries raise whatever they run into
        raise Unreadable(f"damaged {kind} file ({str(error)[:200]})") from error
