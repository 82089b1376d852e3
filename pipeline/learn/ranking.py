"""Keeping the stored rankings of `new`, `search` and `review` up to date."""

from ...lexicon.news import BY_SPREAD
from ...lexicon.review import CONTRADICTED, UNSURE
from ...lexicon.searching import BY_FREQUENCY
from ...store import Store, View
from ...store.rankings import Moves, packed_rows
from ..parallel.ordered_map import Workers
from .batches import map_batches

_RANKINGS = {each.name: each for each in (BY_FREQUENCY, BY_SPREAD, CONTRADICTED, UNSURE)}
_LEAST_TYPES = 30_000  # below this, ranking the seed would take longer than reading the text did
_MOST_UNRANKED = 1500  # each query works out the rows of these words
# Queries merge the moved words' rows with the others. Beyond this share of the word types, all
# are stored as one list again, so that the cost for each moved word does not grow with the store.
_MOST_MOVED = 0.03


def refresh_rankings(store: Store, workers: Workers) -> None:
    """Store the rankings if they are missing, and the moved words' rows if there are many."""
    with store.read() as view:
        types, unranked = view.journal.totals().types, view.rankings.unranked_count
        is_stored = all(map(view.rankings.has, _RANKINGS))
        if types < _LEAST_TYPES or (is_stored and unranked <= _MOST_UNRANKED):
            return
        moved = unranked + view.rankings.moved_count(BY_FREQUENCY.name)
    with store.write() as writer:
        writer.rankings.begin()
    if is_stored and moved <= _MOST_MOVED * types:
        with store.read() as view:
            found = ((name, ranking.moves(view)) for name, ranking in _RANKINGS.items())
            moves = {name: Moves(lemmas, list(rows)) for name, (lemmas, rows) in found}
        with store.write() as writer:
            writer.rankings.move(moves)
    else:
        rankings = dict(map_batches(store, _chunks, _RANKINGS, workers))
        with store.write() as writer:
            writer.rankings.replace(rankings)


def _chunks(view: View, name: str) -> list[bytes]:
    return packed_rows(_RANKINGS[name].rows(view))
