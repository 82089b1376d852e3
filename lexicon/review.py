"""What a person should review: doubtful entries, and seed entries that the text contradicts."""

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum

from ..analysis.observed import observed_forms, recounted
from ..analysis.spellings import key_of
from ..grammar.lexeme import NAME, NOUN, Lexeme
from ..learner.entries import Entry, Status
from ..learner.nouns.contradictions import contradictions
from ..store import Quotation, View
from ..store.unamended import Unamended
from .output.records import Record, entry_record, lexeme_record
from .quotations import quotation_record, quoted_forms

# Below this, a candidate is more often a name or a stray form than a word to confirm.
_LEAST_CONFIDENCE = 0.5
# A wrong entry is in every export, and a candidate in none. Higher puts the seed's faults first.
_WRONG_OVER_MISSING = 50
_SHORTLIST = 20  # the commonest candidates that are looked at closely, for each one wanted


class Doubt(StrEnum):
    UNSURE = "unsure"
    CONTRADICTED = "contradicted"


@dataclass(frozen=True, slots=True)
class Item:
    doubt: Doubt
    entry: Entry  # what the text suggests
    occurrences: int  # that a decision would settle
    reason: str
    listed: Lexeme | None = None  # what the seed says instead

    @property
    def worth(self) -> float:
        """The number of occurrences that a yes can be expected to put right, weighted."""
        weight = _WRONG_OVER_MISSING if self.doubt is Doubt.CONTRADICTED else 1
        return weight * self.occurrences * self.entry.confidence


def to_review(view: View, limit: int, doubts: Sequence[Doubt] = tuple(Doubt)) -> list[Item]:
    """Return the items of most worth, best first."""
    items: list[Item] = []
    if Doubt.UNSURE in doubts:
        items += _unsure(view, limit)
    if Doubt.CONTRADICTED in doubts:
        items += _contradicted(view)
    return sorted(items, key=lambda item: (-item.worth, item.entry.lexeme.key))[:limit]


def is_open(view: View, item: Item) -> bool:
    """Tell whether an item still needs a person; a decision on its head may have settled it."""
    lexeme = item.entry.lexeme
    if view.decisions.against(lexeme):
        return False
    if item.doubt is Doubt.CONTRADICTED:
        return True
    entry = view.entries.get(lexeme.key)
    return entry is not None and entry.status is Status.CANDIDATE


def quotations(view: View, item: Item) -> list[Quotation]:
    """Return the earliest quotation of each observed form, the commonest first."""
    earliest = {each.form: each.quotation for each in reversed(quoted_forms(view, item.entry))}
    return [earliest[form] for form in sorted(earliest, key=lambda f: -item.entry.observed[f])]


def item_record(view: View, item: Item) -> Record:
    return entry_record(item.entry) | {
        "doubt": item.doubt.value,
        "reason": item.reason,
        "occurrences": item.occurrences,
        "seed": item.listed and lexeme_record(item.listed),
        "quotations": list(map(quotation_record, quotations(view, item))),
    }


def _unsure(view: View, limit: int) -> list[Item]:
    candidates = (
        entry
        for entry in view.entries.all()
        if entry.status is Status.CANDIDATE
        and entry.lexeme.pos != NAME
        and entry.confidence >= _LEAST_CONFIDENCE
    )
    by_lemma: dict[str, Item] = {}
    shortlist = heapq.nlargest(_SHORTLIST * limit, candidates, lambda e: sum(e.observed.values()))
    for entry in (recounted(view, entry) for entry in shortlist):
        item = Item(Doubt.UNSURE, entry, _own_uses(view, entry), "not sure enough to learn")
        by_lemma.setdefault(entry.lexeme.lemma, item)
    return list(by_lemma.values())


def _own_uses(view: View, entry: Entry) -> int:
    """Estimate how many occurrences of the entry's forms really belong to it.

    A noun loses those in names (Europäische Union), and most if it is seldom capitalised (reden).
    """
    found = filter(None, map(view.evidence.get, set(map(key_of, entry.observed))))
    if entry.lexeme.pos != NOUN:
        return sum(e.tf - e.cf for e in found)
    return round(sum(max(0, e.cf - e.ssf - e.before_capital) * (e.cf / e.tf) ** 2 for e in found))


def _contradicted(view: View) -> Iterator[Item]:
    seed = (lexeme for lexeme in view.seed.as_it_came() if lexeme.pos == NOUN)
    amended = view.seed.amendments()
    for found in contradictions(Unamended(view) if amended else view, seed):
        # A plural that was added is settled. Beside an added gender, the seed's may have to go.
        if any(each.key == found.listed.key for each in amended.get(found.listed.lemma, ())):
            continue
        observed = observed_forms(view, found.suggested)
        entry = Entry(found.suggested, Status.CANDIDATE, found.confidence, observed)
        yield Item(Doubt.CONTRADICTED, entry, found.occurrences, found.reason, found.listed)
