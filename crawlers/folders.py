"""The files of a watched folder, each with a stamp that changes when the file does."""

import os
import stat
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from .document import Problem

# What browsers, editors and copying tools call a file until it is complete.
_UNFINISHED = (".part", ".partial", ".tmp", ".temp", ".crdownload", ".filepart", ".swp", "~")


class Stamp(NamedTuple):
    size: int
    modified_ns: int
    changed_ns: int


def scan(folder: str, on_problem: Callable[[Problem], None]) -> Iterator[tuple[str, Stamp]]:
    """Yield the regular files at any depth. Raises OSError if `folder` itself cannot be listed."""
    waiting = [folder]
    visited: set[tuple[int, int]] = set()  # links may lead in a circle
    while waiting:
        current = waiting.pop()
        try:
            status = Path(current).stat()
            if (status.st_dev, status.st_ino) in visited:
                continue
            visited.add((status.st_dev, status.st_ino))
            with os.scandir(current) as listing:
                children = sorted(listing, key=lambda child: child.name)
        except OSError as error:
            if current == folder:
                raise
            on_problem(Problem(current, error.strerror or str(error)))
            continue
        for child in children:
            if child.name.startswith(".") or child.name.lower().endswith(_UNFINISHED):
                continue
            if (found := stamp(child.path)) is not None:
                yield child.path, found
            elif os.path.isdir(child.path):  # noqa: PTH112 (Path.is_dir can raise)
                waiting.append(child.path)


def stamp(path: str) -> Stamp | None:
    """Return a regular file's stamp, or None for anything else.

    It holds both times, since copying can keep the time of modification, but not that of change.
    """
    try:
        status = os.stat(path)  # noqa: PTH116 (a Path for each file doubles a scan's time)
    except OSError:
        return None
    if not stat.S_ISREG(status.st_mode):
        return None
    return Stamp(status.st_size, status.st_mtime_ns, status.st_ctime_ns)


def open_for_writing() -> set[str]:
    """Return the real paths that processes are writing, as far as Linux shows them to this user."""
    paths = set()
    for process in _listed("/proc"):
        if process.name.isdecimal():
            for link in _listed(f"{process.path}/fd"):
                try:
                    if link.stat(follow_symlinks=False).st_mode & stat.S_IWUSR:
                        paths.add(str(Path(link.path).readlink()))
                except OSError:  # closed meanwhile
                    continue
    return paths


def _listed(folder: str) -> list[os.DirEntry[str]]:
    try:
        with os.scandir(folder) as listing:
            return list(listing)
    except OSError:
        return []
