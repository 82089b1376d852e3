"""A one-line progress bar on standard error, shown only on a terminal."""

import shutil
import sys
import time
from typing import Self

BAR_WIDTH = 30
REDRAW_SECONDS = 0.1  # often enough to look alive, seldom enough for a slow connection
_CLEAR_LINE = "\r\x1b[K"


class ProgressBar:
    """A progress line. As a context manager, it wipes the line at the end."""

    def __init__(self) -> None:
        self.visible = sys.stderr.isatty()
        self._next_draw = 0.0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()

    def update(self, label: str, done: int, total: int, detail: str = "") -> None:
        """Show `done` of `total`. A total of 0 is unknown, and draws no bar."""
        if not self.visible or time.monotonic() < self._next_draw:
            return
        self._next_draw = time.monotonic() + REDRAW_SECONDS
        if total:
            share = min(done / total, 1)
            label += f" [{'#' * round(share * BAR_WIDTH):-<{BAR_WIDTH}}] {share:4.0%}"
        self.show(f"{label} {detail}")

    def learning(self, done: int, total: int) -> None:
        self.update("Learning", done, total)

    def show(self, line: str) -> None:
        if self.visible:
            sys.stderr.write(_CLEAR_LINE + line[: shutil.get_terminal_size().columns - 1])
            sys.stderr.flush()

    def clear(self) -> None:
        """Wipe the line, to make room for a message. The next update draws the bar again."""
        self.show("")
