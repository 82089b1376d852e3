"""The lemmas that stand out in one text against another, strongest first.

Asking the analyser about every form would take too long. So the forms are scored as they are, and
only the best are grouped into lemmas, until no further form can lead to a better one.
"""

import heapq
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ...analysis.analyses import Analysis
from ...analysis.readings import entry_of
from ...grammar.lexeme import LexemeKey
from ...learner.entries import Entry
from ...learner.writing import Writing
from ...store import Use, View
from .attribution import Attribution, Claim, Usage, by_case, together
from .names import is_name
from .screening import is_content_word, is_false_noun, is_false_verb, is_slip
from .seed_counts import least_seed_count, seed_count
from .significance import SIGNIFICANT

if TYPE_CHECKING:
    from ...store.contrast import Contrast  # loads numpy

# A form that is written both ways may be a noun's and a verb's, and only one of them may stand out.
_SIDES = frozenset({Writing.CAPITAL, Writing.INITIAL}), frozenset({Writing.LOWER, Writing.INITIAL})


@dataclass(frozen=True, slots=True)
class Test:
    """How a word is scored."""

    score: Callable[[Usage, Usage, float], float]  # of its use inside, outside, and in the seed
    asks_seed: bool
    least_documents: int = 1  # of a form that is worth scoring
    reach: float = 1.0  # how many times the score of its best form a lemma may have


@dataclass(frozen=True, slots=True)
class Salient:
    """A lemma with its use in the two texts."""

    entry: Entry
    score: float
    inside: Usage
    outside: Usage


class Ranking:
    def __init__(
        self, view: View, contrast: "Contrast", test: Test, *, names: bool, typos: bool
    ) -> None:
        self._view, self._contrast, self._test = view, contrast, test
        self._names, self._typos = names, typos
        self._attribution = view.kept(Attribution)

    def __iter__(self) -> Iterator[Salient]:
        return (each for each in self._all() if self._typos or not is_slip(self._view, each.entry))

    def _all(self) -> Iterator[Salient]:
        waiting: list[tuple[float, LexemeKey, Salient]] = []
        lemmas: set[str] = set()
        for bound, word, use in self._forms():
            while waiting and -waiting[0][0] >= bound:
                yield heapq.heappop(waiting)[-1]
            for reading in self._readings(word, use):
                if reading.lexeme.lemma not in lemmas:
                    lemmas.add(reading.lexeme.lemma)
                    if found := self._scored(word, reading):
                        heapq.heappush(waiting, (-found.score, reading.lexeme.key, found))
        yield from (found for _, _, found in sorted(waiting))

    def _forms(self) -> list[tuple[float, str, Use]]:
        """Return the forms that may stand out, each after the most that its lemma may score."""
        found = []
        score, reach = self._test.score, self._test.reach
        for word, inside, outside in self._contrast.forms(self._test.least_documents):
            listed = least_seed_count(self._view, word) if self._test.asks_seed else 0.0
            best = score(Usage(*inside[:2]), Usage(*outside[:2]), listed)
            if 0 < inside.capitalised + outside.capitalised < inside.count + outside.count:
                for side in (Claim(word, word, cases) for cases in _SIDES):
                    best = max(best, score(side.share_of(inside), side.share_of(outside), listed))
            if best * reach >= SIGNIFICANT:
                found.append((best * reach, word, inside))
        return sorted(found, reverse=True)

    def _readings(self, word: str, use: Use) -> Iterator[Analysis]:
        """Yield the first reading of each case that the form has, the commonest first."""
        for case, count in sorted(by_case(use).items(), key=lambda item: -item[1]):
            if count and (reading := self._attribution.reading(word, case)):
                yield reading

    def _scored(self, word: str, reading: Analysis) -> Salient | None:
        if not is_content_word(reading):
            return None
        claims = self._attribution.sole_claims(reading.lexeme, word)
        uses = [(claim, *self._contrast.of(claim.word)) for claim in claims]
        inside = together([claim.share_of(use) for claim, use, _ in uses])
        outside = together([claim.share_of(use) for claim, _, use in uses])
        score = self._test.score(inside, outside, seed_count(reading.lexeme))
        if score < SIGNIFICANT:
            return None
        entry = entry_of(self._view, word, reading)
        forms = [claim.form for claim, use, _ in uses if claim.share_of(use).occurrences]
        is_false = is_false_verb(entry, forms) or is_false_noun(self._view, entry)
        if is_false or (is_name(entry) and not self._names):
            return None
        return Salient(entry, score, inside, outside)
