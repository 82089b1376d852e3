"""Writing a large lexicon's JSON Lines in worker processes, a range of lemmas at a time."""

from collections.abc import Generator
from dataclasses import replace
from functools import partial
from itertools import pairwise
from pathlib import Path

from ...learner.entries import Status
from ...lexicon.exports.selection import Selection
from ...lexicon.exports.tables import jsonl
from ...store import Store
from .ordered_map import Workers, ordered_map

_PART_LEXEMES = 12_000  # of the seed, which has words all through the alphabet


def jsonl_lines(store: Store, selection: Selection, jobs: int) -> Generator[str, None, None]:
    """Yield what `jsonl` does. It shows one moment: after a commit, this process does it alone."""
    with store.read() as view:
        is_large = (
            Status.SEED in selection.statuses or view.journal.totals().learned > _PART_LEXEMES
        )
        # Each part would have to add up the collection's counts.
        is_cut = is_large and not selection.collection
        cuts = view.seed.every_nth_lemma(_PART_LEXEMES) if is_cut else []
        parts = [replace(selection, start=a, end=b) for a, b in pairwise(["", *cuts, ""])]
        with Workers(jobs if cuts else 1) as workers:
            for part, lines in ordered_map(
                lambda _: None,
                parts,
                workers,
                ahead=2 * jobs,
                in_worker=partial(_lines, store.path, view.version),
            ):
                yield from jsonl(view, part) if lines is None else lines


def _lines(path: Path, version: int, part: Selection) -> list[str] | None:
    with Store.open(path, readonly=True) as store, store.read() as view:
        return list(jsonl(view, part)) if view.version == version else None
