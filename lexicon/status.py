"""What a store has read and learned."""

from dataclasses import asdict, dataclass
from pathlib import Path

from ..store import Day, Store, Totals
from .output.records import Record


@dataclass(frozen=True, slots=True)
class StoreStatus:
    path: Path
    size: int  # bytes
    seed: int
    backlog: int  # word types whose new evidence the learner has yet to weigh
    totals: Totals
    days: tuple[Day, ...]


def store_status(store: Store) -> StoreStatus:
    size = sum(file.stat().st_size for file in store.path.glob("*.mdb"))
    with store.read() as view:
        days = tuple(view.journal.days())
        return StoreStatus(
            store.path, size, view.seed.size, view.dirty.count, view.journal.totals(), days
        )


def status_record(status: StoreStatus) -> Record:
    return {
        "store": str(status.path),
        "bytes": status.size,
        **asdict(status.totals),
        "seed": status.seed,
        "backlog": status.backlog,
        "days": [asdict(day) for day in status.days],
    }
