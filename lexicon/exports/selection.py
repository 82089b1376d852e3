"""Which entries an export holds, and the credit that goes with them."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import takewhile

from ...grammar.inflection.plural_use import without_open_plural
from ...grammar.lexeme import Lexeme
from ...learner.entries import ESTABLISHED, Entry, Status
from ...store import View
from .. import listing
from ..usage.collection import CollectionCounts

NOTICE = (
    "# Written by wortwerk.\n"
    "# Entries of its bundled seed are derived from the German Wiktionary\n"
    "# (https://de.wiktionary.org), by its contributors, and from the lexicon of\n"
    "# Morphy, by Wolfgang Lezius, as extended by LanguageTool. A file that holds them is\n"
    "# under CC BY-SA 4.0 (https://creativecommons.org/licenses/by-sa/4.0/).\n"
)


@dataclass(frozen=True, slots=True)
class Selection:
    statuses: Collection[Status] = ESTABLISHED
    min_confidence: float = 0.0
    min_frequency: int = 0  # occurrences of all forms together
    collection: str | None = None  # only the entries that it uses, counted in its text
    start: str = ""  # the first lemma
    end: str = ""  # the lemma to stop at, if any

    def entries(self, view: View) -> Iterator[Entry]:
        entries = listing.entries(view, self.statuses, self.start)
        if self.end:
            entries = takewhile(lambda entry: entry.lexeme.lemma < self.end, entries)
        return filter(self.admits, self.counted(view, entries))

    def counted(self, view: View, entries: Iterator[Entry]) -> Iterator[Entry]:
        """Yield the entries with the counts that `admits` goes by."""
        if self.collection is None:
            return entries
        return map(CollectionCounts(view, self.collection).recounted, entries)

    def admits(self, entry: Entry) -> bool:
        least = max(self.min_frequency, self.collection is not None)
        return (
            entry.status in self.statuses
            and entry.confidence >= self.min_confidence
            and (not least or occurrences(entry) >= least)
        )

    def spellings(self, view: View) -> Iterator[Lexeme]:
        """Yield the lexemes for a spell checker, which must not accept an open plural."""
        return (without_open_plural(entry.lexeme) for entry in self.entries(view))


def occurrences(entry: Entry) -> int:
    return sum(entry.observed.values())
