"""Narrowing a question to the text of one collection."""

from ...analysis.spellings import key_of
from ...learner.entries import Entry
from ...store import View
from .attribution import Attribution

_MOST_NAMED = 20


class UnknownCollectionError(ValueError):
    """The store has no text under that name."""


def require_collection(view: View, name: str | None) -> None:
    """Raise UnknownCollectionError, which names those that exist, unless the store has this one."""
    if name is None or name in (known := view.usage.collections()):
        return
    names = ", ".join(sorted(known)[:_MOST_NAMED]) + ", …" * (len(known) > _MOST_NAMED)
    hint = f"it has {names}" if known else "ingest --collection NAME makes one"
    raise UnknownCollectionError(f"the store has no collection {name!r}; {hint}")


class CollectionCounts:
    """Recounts entries in one collection."""

    def __init__(self, view: View, name: str) -> None:
        require_collection(view, name)
        self._contrast = view.usage.against_rest(name)
        self._words = view.usage.forms_in(name)
        self._attribution = view.kept(Attribution)

    def recounted(self, entry: Entry) -> Entry:
        """Return the entry with only the collection's occurrences as its `observed`.

        A form counts only for its likeliest lemma, or ziehen would bring the rare zeihen along.
        """
        if self._words.isdisjoint(map(key_of, entry.observed)):
            return entry._replace(observed={})
        claims = self._attribution.sole_claims(entry.lexeme)
        shares = ((c.form, c.share_of(self._contrast.of(c.word)[0])) for c in claims)
        return entry._replace(observed={form: n for form, (n, _) in shares if n})
