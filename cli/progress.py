"""A one-line progress bar on standard error, shown only on a terminal."""

import shutil
import sys
import time
from typing import Self

BAR_WIDTH = 30
REDRAW_SECONDS = 0.1  # often enough to look alive, seldom enough for a slow connection
_CLEAR_LINE = "\r\x1b[K"


class ProgressBar:
    """Use it as a context manager, which wipes the line at the end."""

    def __init__(self, label: str) -> None:
        self._label = label
        self._visible = sys.stderr.isatty()
        self._next_draw = 0.0

    def __enter__(self) -> Self:
        self._draw(f"{self._label} ...")
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()

    def clear(self) -> None:
        """Make room for a message. The next update draws the bar again."""
        self._draw("")

    def update(self, done: int, total: int | None, detail: str = "") -> None:
        """Show `done` of `total`; without a total, only the detail."""
        if not self._visible or time.monotonic() < self._next_draw:
            return
        self._next_draw = time.monotonic() + REDRAW_SECONDS
        bar = ""
        if total:
            share = min(done / total, 1)
            bar = f"[{'#' * round(share * BAR_WIDTH):-<{BAR_WIDTH}}] {share:4.0%} "
        self._draw(f"{self._label} {bar}{detail}")

    def _draw(self, line: str) -> None:
        if self._visible:
            sys.stderr.write(_CLEAR_LINE + line[: shutil.get_terminal_size().columns - 1])
            sys.stderr.flush()
