"""The words that are typical of a collection."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice

from ...grammar.lexeme import NOUN
from ...learner.entries import Entry
from ...store import View
from ..output.records import Record, entry_record
from ..output.wording import counted
from .attribution import Usage
from .collection import require_collection
from .curves import per_million
from .names import is_used_as_name
from .ranking import Ranking, Salient, Test
from .seed_counts import SEED_WORDS, seed_count
from .significance import excess

_LEAST_OCCURRENCES = 2
# A rest of fewer words, and of less than this share of the collection's, is as good as none.
_LEAST_REST, _LEAST_REST_SHARE = 10_000, 0.1
_REACH = 4.0  # a lemma's forms add up. Higher finds more evenly inflected words, and is slower
# If more than this share of the first terms' nouns stand as names do, the text is no prose.
_SAMPLE, _MOST_NAMES = 30, 0.3


@dataclass(frozen=True, slots=True)
class Term:
    entry: Entry
    score: float  # log-likelihood, on occurrences
    usage: Usage
    per_million: float
    per_million_elsewhere: float  # in the seed's text, if that is compared with


class Terms:
    """A collection's text against all other text. Raises ValueError for an unknown collection."""

    def __init__(self, view: View, collection: str) -> None:
        require_collection(view, collection)
        self.collection = collection
        self._view = view
        self._contrast = view.usage.against_rest(collection)
        self.size, self.rest = self._contrast.inside, self._contrast.outside
        self.against_seed = self.rest.words <= min(_LEAST_REST, _LEAST_REST_SHARE * self.size.words)

    @property
    def against(self) -> str:
        return "seed" if self.against_seed else "other text"

    @property
    def caveat(self) -> str:
        """A sentence that says so if the seed is compared with; else empty."""
        if not self.against_seed:
            return ""
        rest = f"only {counted(self.rest.words, 'word')} of" if self.rest.words else "no"
        return f"The store has {rest} other text, so this compares with the seed's frequencies."

    def ranked(self, *, names: bool = False, typos: bool = False) -> Iterator[Term]:
        """Yield the collection's words, the most typical first."""
        test = Test(self._score, self.against_seed, reach=_REACH)
        ranking = Ranking(self._view, self._contrast, test, names=names, typos=typos)
        found = (each for each in ranking if each.inside.occurrences >= _LEAST_OCCURRENCES)
        return map(self._term, found if names else self._without_names(found))

    def _without_names(self, found: Iterator[Salient]) -> Iterator[Salient]:
        """Leave out the nouns that are used as names, unless so many seem to be that it is a list.

        A catalogue has no articles, and puts a brand before every product.
        """
        sample = list(islice(found, _SAMPLE))
        nouns = [each.entry for each in sample if each.entry.lexeme.pos == NOUN]
        is_list = sum(is_used_as_name(self._view, x) for x in nouns) > _MOST_NAMES * len(nouns)
        for each in chain(sample, found):
            if is_list or not is_used_as_name(self._view, each.entry):
                yield each

    def _score(self, own: Usage, rest: Usage, in_seed: float) -> float:
        return excess(own.occurrences, self.size.words, *self._elsewhere(rest, in_seed))

    def _elsewhere(self, rest: Usage, in_seed: float) -> tuple[float, int]:
        """Return a word's count in the text that is compared with, and that text's words."""
        return (in_seed, SEED_WORDS) if self.against_seed else (rest.occurrences, self.rest.words)

    def _term(self, found: Salient) -> Term:
        return Term(
            found.entry,
            found.score,
            found.inside,
            per_million(found.inside.occurrences, self.size.words),
            per_million(*self._elsewhere(found.outside, seed_count(found.entry.lexeme))),
        )

    def record(self, term: Term) -> Record:
        return entry_record(term.entry) | {
            "score": round(term.score, 1),
            "collection": self.collection,
            "against": self.against,
            "count": term.usage.occurrences,
            "documents": term.usage.documents,
            "per_million": round(term.per_million, 2),
            "per_million_elsewhere": round(term.per_million_elsewhere, 2),
        }
