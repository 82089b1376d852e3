"""Files that appear whole or not at all."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from .termination import unwinding_before_termination


@contextmanager
def atomic_text(path: Path) -> Iterator[TextIO]:
    """Write UTF-8 text that replaces `path` only when the block ends without an error."""
    if path.exists() and not path.is_file():  # a pipe or a device must not be replaced
        with path.open("w", encoding="utf-8", newline="") as file:
            yield file
        return
    with unwinding_before_termination(), _replacing(path) as file:
        yield file


def draft_name() -> str:
    """Return a fresh name for output that is not yet whole."""
    return f".wortwerk-{os.urandom(6).hex()}.part"


@contextmanager
def _replacing(path: Path) -> Iterator[TextIO]:
    target = Path(os.path.realpath(path))  # a link stays a link
    draft = target.with_name(draft_name())
    try:
        with draft.open("x", encoding="utf-8", newline="") as file:
            if target.exists():
                shutil.copymode(target, draft)
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        if error.filename in (None, str(draft)):
            raise OSError(error.errno, error.strerror, str(path)) from error
        raise
    finally:
        if draft.exists():
            draft.unlink()
