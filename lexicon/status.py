"""What a store has read and learned."""

from dataclasses import asdict, dataclass
from pathlib import Path

from ..grammar.seed.editions import EDITIONS, Edition
from ..store import Day, Store, Totals, View
from .output.records import Record


@dataclass(frozen=True, slots=True)
class StoreStatus:
    path: Path
    size: int  # bytes
    seed: int
    backlog: int  # word types whose new evidence the learner has yet to weigh
    totals: Totals
    days: tuple[Day, ...]
    seed_outdated: bool = False  # it is the bundled seed of an earlier version


def store_status(store: Store) -> StoreStatus:
    size = sum(file.stat().st_size for file in store.path.glob("*.mdb"))
    with store.read() as view:
        days = tuple(view.journal.days())
        return StoreStatus(
            store.path,
            size,
            view.seed.size,
            view.dirty.count,
            view.journal.totals(),
            days,
            _has_older_seed(view),
        )


def _has_older_seed(view: View) -> bool:
    older, size = EDITIONS[:-1], view.seed.size
    return any(e.entries == size for e in older) and Edition(size, view.seed.digest()) in older


def status_record(status: StoreStatus) -> Record:
    return {
        "store": str(status.path),
        "bytes": status.size,
        **asdict(status.totals),
        "seed": status.seed,
        "seed_outdated": status.seed_outdated,
        "backlog": status.backlog,
        "days": [asdict(day) for day in status.days],
    }
