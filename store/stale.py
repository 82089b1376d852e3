"""Finding and removing the word types that were seen once or twice, long ago."""

from collections.abc import Iterable
from itertools import islice

from .tables import word_key, word_of
from .views import View, Writer

MOST_RARE_OCCURRENCES = 2  # one below the three that promote an entry by default


def stale_words(view: View, before: float, start: str, limit: int) -> tuple[list[str], str | None]:
    """Look at `limit` word types from `start` on; return the stale ones, and the next start."""
    cursor = view.txn.cursor(view.txn.tables.evidence)
    if not (cursor.set_range(word_key(start)) if start else cursor.first()):
        return [], None
    words = list(map(word_of, islice(cursor.iternext(keys=True, values=False), limit + 1)))
    stale = [word for word in words[:limit] if _is_stale(view, word, before)]
    return stale, words[limit] if len(words) > limit else None


def drop_stale(writer: Writer, words: Iterable[str], before: float) -> int:
    """Remove those word types that are still stale, and return their number."""
    dropped = []
    for word in words:
        key = word_key(word)
        if _is_stale(writer, word, before) and (seen := writer.provenance.record(key)):
            writer.evidence.remove(key)
            dropped.append(seen)
    writer.provenance.release(dropped)
    writer.journal.note_dropped(len(dropped))
    return len(dropped)


def _is_stale(view: View, word: str, before: float) -> bool:
    """Tell whether it is rare, last seen before `before`, weighed, and the form of no entry."""
    counts, key = view.evidence.get(word), word_key(word)
    if counts is None or counts.tf > MOST_RARE_OCCURRENCES:
        return False
    seen = view.provenance.record(key)
    if seen is None or seen.first_seen + seen.span >= before:
        return False
    if view.txn.has(view.txn.tables.dirty, key):
        return False
    return not any(group.with_form(word) for group in (view.entries, view.decisions, view.seed))
