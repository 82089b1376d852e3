"""The file in which the daemon tells `status` that it is alive, and what is failing."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

_PULSE_FILE = "daemon.json"  # beside the data file, so that no snapshot carries it


@dataclass(frozen=True, slots=True)
class Pulse:
    """The last report of the latest `run`."""

    once: bool  # it was `run --once`
    started: float
    time: float  # of this report
    faults: dict[str, str]  # the cause, by failing activity


def write_pulse(store_path: Path, pulse: Pulse) -> None:
    """Replace the store's pulse file in one step."""
    draft = store_path / f"{_PULSE_FILE}.new"
    draft.unlink(missing_ok=True)
    draft.write_text(json.dumps(asdict(pulse)))
    draft.replace(store_path / _PULSE_FILE)


def read_pulse(store_path: Path) -> Pulse | None:
    """Return the store's pulse, or None if its file is missing or damaged."""
    try:
        return Pulse(**json.loads((store_path / _PULSE_FILE).read_bytes()))
    except (OSError, ValueError, TypeError):
        return None
