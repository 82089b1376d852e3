"""Keeping the stored rankings of `new`, `search` and `review` up to date."""

from functools import partial
from pathlib import Path

from ...lexicon.news import BY_SPREAD
from ...lexicon.review import CONTRADICTED, UNSURE
from ...lexicon.searching import BY_FREQUENCY
from ...store import Store
from ...store.rankings import packed_rows
from ..parallel.ordered_map import Workers, ordered_map

_RANKINGS = {each.name: each for each in (BY_FREQUENCY, CONTRADICTED, BY_SPREAD, UNSURE)}
_LEAST_TYPES = 30_000  # below this, ranking the seed would take longer than reading the text did
_MOST_UNRANKED = 1500  # each query works out the rows of these words
_POOL_UNRANKED = 20_000


def refresh_rankings(store: Store, jobs: int) -> None:
    """Store the rankings anew if they are missing, or if many words have moved."""
    with store.read() as view:
        is_stored, unranked = all(map(view.rankings.has, _RANKINGS)), view.rankings.unranked_count
        if view.journal.totals().types < _LEAST_TYPES or (is_stored and unranked <= _MOST_UNRANKED):
            return
    with store.write() as writer:
        writer.rankings.begin()
    with Workers(1 if is_stored and unranked < _POOL_UNRANKED else jobs, "ranking") as workers:
        ranked = ordered_map(partial(_chunks, store.path), _RANKINGS, workers, ahead=len(_RANKINGS))
        rankings = dict(ranked)
    with store.write() as writer:
        writer.rankings.replace(rankings)


def _chunks(path: Path, name: str) -> list[bytes]:
    with Store.open(path, readonly=True) as store, store.read() as view:
        return packed_rows(_RANKINGS[name].rows(view))
