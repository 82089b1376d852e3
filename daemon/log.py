"""One line per event: `event key=value ...`, with a priority for journald or else a time."""

import json
import logging
import os
import re
import sys
import time
import traceback
from pathlib import Path

from ..store import StoreError

_log = logging.getLogger("wortwerk.daemon")
_PRIORITIES = {logging.CRITICAL: 2, logging.ERROR: 3, logging.WARNING: 4, logging.INFO: 6}
_LONGEST_VALUE = 500  # characters; a server chooses some of what is logged
_PASSWORD = re.compile(r"(?<=://)[^/\s@]+@")


def info(event: str, **fields: object) -> None:
    _log.info("%s", event_line(event, **fields))


def warning(event: str, **fields: object) -> None:
    _log.warning("%s", event_line(event, **fields))


def error(event: str, **fields: object) -> None:
    _log.error("%s", event_line(event, **fields))


def event_line(event: str, **fields: object) -> str:
    pairs = (f"{key}={_value(value)}" for key, value in fields.items() if value is not None)
    return " ".join((event, *pairs))


def _value(value: object) -> str:
    text = f"{value:.1f}" if isinstance(value, float) else str(value)
    text = without_passwords(text)[:_LONGEST_VALUE]
    return text if re.fullmatch(r'[^\s"=]+', text) else json.dumps(text, ensure_ascii=False)


def without_passwords(text: str) -> str:
    return _PASSWORD.sub("***@", text)


def cause(failure: BaseException) -> str:
    """Return what went wrong, and for what looks like a bug also where."""
    if isinstance(failure, OSError) and failure.strerror:
        return f"{failure.filename}: {failure.strerror}" if failure.filename else failure.strerror
    if isinstance(failure, StoreError) or type(failure).__module__.startswith("wortwerk."):
        return str(failure)
    frames = traceback.extract_tb(failure.__traceback__)
    place = f" ({Path(frames[-1].filename).name}:{frames[-1].lineno})" if frames else ""
    return f"{type(failure).__name__}: {failure}{place}"


class OneLine(logging.Formatter):
    def __init__(self, journal: bool) -> None:
        super().__init__()
        self._journal = journal

    def format(self, record: logging.LogRecord) -> str:
        text = record.getMessage()
        if record.exc_info and record.exc_info[1]:
            text += f": {cause(record.exc_info[1])}"
        text = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
        if self._journal:
            return f"<{_PRIORITIES.get(record.levelno, 7)}>{text}"
        moment = time.strftime("%Y-%m-%dT%H:%M:%S%z", time.localtime(record.created))
        return f"{moment} {record.levelname.lower()} {text}"


def start_logging() -> None:
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(OneLine(_writes_to_journal()))
    # The libraries warn of every odd page, and of every tick that finds its job still busy.
    logging.basicConfig(handlers=[handler], level=logging.CRITICAL, force=True)
    logging.getLogger("apscheduler").setLevel(logging.ERROR)
    logging.getLogger("wortwerk").setLevel(logging.INFO)
    logging.captureWarnings(True)
    logging.raiseExceptions = False  # a closed log is no reason for a traceback


def _writes_to_journal() -> bool:
    """Tell whether standard error goes to journald.

    A terminal that systemd started inherits the variable, so the stream itself is compared.
    """
    try:
        stream = os.fstat(sys.stderr.fileno())
    except OSError:
        return False
    return os.environ.get("JOURNAL_STREAM") == f"{stream.st_dev}:{stream.st_ino}"
