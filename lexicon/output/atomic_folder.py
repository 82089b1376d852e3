"""Sets of files that appear in a folder together or not at all."""

import errno
import os
import shutil
from collections.abc import Callable, Iterable
from pathlib import Path

from ...store.files import sync
from .atomic_file import draft_name
from .termination import unwinding_before_termination

File = tuple[str, Iterable[str]]  # a name, and the lines


def write_folder(path: Path, files: Iterable[File], is_outdated: Callable[[Path], bool]) -> None:
    """Write UTF-8 files into a folder, which is made if it is missing.

    Nothing changes until all are whole. Of the folder's other files, only those go that
    `is_outdated` recognises as left from an earlier set.
    """
    target = Path(os.path.realpath(path))  # a link stays a link
    exists = target.exists()
    if exists and not target.is_dir():
        raise OSError(errno.ENOTDIR, os.strerror(errno.ENOTDIR), str(path))
    draft = (target if exists else target.parent) / draft_name()
    with unwinding_before_termination():
        try:
            draft.mkdir()
            names = [_written(draft, file) for file in files]
            if exists:
                _move_in(draft, names, target, is_outdated)
            else:
                draft.rename(target)
        except OSError as error:
            if str(error.filename or draft).startswith(str(draft)):
                raise OSError(error.errno, error.strerror, str(path)) from error
            raise
        finally:
            shutil.rmtree(draft, ignore_errors=True)


def _written(folder: Path, file: File) -> str:
    name, lines = file
    with (folder / name).open("x", encoding="utf-8", newline="") as stream:
        stream.writelines(lines)
    sync(folder / name)
    return name


def _move_in(
    draft: Path, names: list[str], target: Path, is_outdated: Callable[[Path], bool]
) -> None:
    outdated = [old for old in target.iterdir() if old.name not in names and is_outdated(old)]
    for name in names:
        if (old := target / name).is_dir():
            raise OSError(errno.EISDIR, os.strerror(errno.EISDIR), str(old))
        if old.exists():
            shutil.copymode(old, draft / name)

    def move() -> None:
        for name in names:
            if (draft / name).exists():
                (draft / name).replace(target / name)
        for old in outdated:
            old.unlink(missing_ok=True)

    try:
        move()
    except (KeyboardInterrupt, SystemExit):  # too late to stop: old and new files must not mix
        move()
        raise
