"""A snapshot's manifest: writing, reading and verifying it, and finding snapshots by it."""

import hashlib
import json
import time
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from ...store import StoreError, Totals
from ...store.files import DATA_FILE, MANIFEST_FILE, SNAPSHOT_MARK, is_snapshot

SNAPSHOT_FORMAT = 2
LATEST = "latest"


class SnapshotError(StoreError):
    """A snapshot cannot be made, found or used. The message names it and the cause."""


@dataclass(frozen=True, slots=True)
class Checksum:
    size: int
    sha256: str


@dataclass(frozen=True, slots=True)
class Snapshot:
    name: str
    time: float
    path: Path
    nightly: bool
    totals: Mapping[str, int]
    files: Mapping[str, Checksum]

    @property
    def size(self) -> int:
        return sum(file.size for file in self.files.values())


class Listing(NamedTuple):
    """What a directory of snapshots holds."""

    snapshots: list[Snapshot]  # oldest first
    errors: list[SnapshotError]  # one for each snapshot whose manifest is unreadable


def stamp(moment: float) -> str:
    """Return a name that sorts by time, also across a clock change: 2027-03-28T013000Z."""
    return f"{datetime.fromtimestamp(moment, UTC):%Y-%m-%dT%H%M%SZ}"


def write_manifest(
    folder: Path,
    now: float,
    nightly: bool,
    totals: Totals,
    store_format: int | None,
    data: Checksum,
) -> None:
    files = sorted(path for path in folder.iterdir() if path.name != MANIFEST_FILE)
    record = {
        SNAPSHOT_MARK: SNAPSHOT_FORMAT,
        "store_format": store_format,
        "time": datetime.fromtimestamp(now, UTC).isoformat(),
        "nightly": nightly,
        "totals": asdict(totals),
        "files": {
            path.name: asdict(data if path.name == DATA_FILE else checksum(path)) for path in files
        },
    }
    (folder / MANIFEST_FILE).write_text(json.dumps(record, indent=2) + "\n", "utf-8")


def read(folder: Path) -> Snapshot:
    try:
        record = json.loads((folder / MANIFEST_FILE).read_bytes())
        if (version := record[SNAPSHOT_MARK]) > SNAPSHOT_FORMAT:
            cause = f"its format {version} is newer than this wortwerk reads; upgrade wortwerk"
        else:
            files = {
                name: Checksum(int(file["size"]), file["sha256"])
                for name, file in record["files"].items()
            }
            if DATA_FILE not in files or any(Path(name).name != name for name in files):
                raise ValueError("wrong file names")
            moment = datetime.fromisoformat(record["time"]).timestamp()
            totals = {name: int(total) for name, total in record["totals"].items()}
            return Snapshot(folder.name, moment, folder, record["nightly"] is True, totals, files)
    except OSError as error:
        cause = f"{MANIFEST_FILE}: {error.strerror}"
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError):
        cause = f"{MANIFEST_FILE} is damaged"
    raise SnapshotError(f"snapshot {folder}: {cause}")


def file_faults(snapshot: Snapshot, *, checksums: bool = True) -> list[str]:
    """Compare the files with the manifest. Without `checksums`, by their sizes alone."""
    found = []
    for name, expected in snapshot.files.items():
        path = snapshot.path / name
        try:
            if (size := path.stat().st_size) != expected.size:
                found.append(f"{name} has {size:,} bytes instead of {expected.size:,}")
            elif checksums and checksum(path) != expected:
                found.append(f"{name} does not match its checksum")
        except OSError as error:
            found.append(f"{name}: {error.strerror}")
    return found


def survey(directory: Path) -> Listing:
    """Return the snapshots, oldest first, and an error for each whose manifest is unreadable."""
    found, errors = [], []
    try:
        folders = sorted(directory.iterdir()) if directory.exists() else []
    except OSError as error:
        raise SnapshotError(f"snapshots in {directory}: {error.strerror}") from error
    for folder in folders:
        try:
            if not folder.name.startswith(".") and is_snapshot(folder):
                found.append(read(folder))
        except SnapshotError as error:
            errors.append(error)
        except OSError:  # not ours to read, such as lost+found
            continue
    return Listing(sorted(found, key=lambda snapshot: snapshot.time), errors)


def latest(directory: Path) -> Snapshot | None:
    """Return the newest snapshot, if any.

    One from a clock that ran ahead is passed over: it is dated in the future, yet has read less.
    """
    found = survey(directory).snapshots
    past = [snapshot for snapshot in found if snapshot.time <= time.time()]
    least = past[-1].totals.get("words", 0) if past else 0
    return next((each for each in reversed(found) if each.totals.get("words", 0) >= least), None)


def locate(directory: Path, reference: str) -> Path:
    """Return the folder that a name, a path or `latest` stands for."""
    if reference == LATEST:
        if (newest := latest(directory)) is None:
            raise SnapshotError(f"there is no snapshot in {directory}")
        return newest.path
    for folder in directory / reference, Path(reference):
        if reference and any((folder / name).exists() for name in (MANIFEST_FILE, DATA_FILE)):
            return folder
    raise SnapshotError(
        f"snapshot {reference}: neither a name in {directory} nor a snapshot's path"
    )


def checksum(path: Path) -> Checksum:
    with path.open("rb") as file:
        digest = hashlib.file_digest(file, "sha256").hexdigest()
        return Checksum(file.tell(), digest)
