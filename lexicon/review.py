"""What a person should review: doubtful entries, and seed entries that the text contradicts."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import islice

from ..analysis.observed import observed_forms, recounted
from ..analysis.spellings import key_of
from ..grammar.lexeme import NAME, NOUN, Lexeme
from ..learner.entries import Entry, Status
from ..learner.nouns.contradictions import contradictions
from ..learner.nouns.missing_plurals import nouns_of_plural
from ..learner.survey import Survey
from ..store import Quotation, View
from ..store.rankings import Row
from ..store.unamended import Unamended
from .output.records import Record, entry_record, lexeme_record
from .quotations import quotation_record, quoted_forms
from .rankings import Ranking

# Below this, a candidate is more often a name or a stray form than a word to confirm.
_LEAST_CONFIDENCE = 0.5
# A wrong entry is in every export, and a candidate in none. Higher puts the seed's faults first.
_WRONG_OVER_MISSING = 50
_SHORTLIST = 20  # the commonest candidates that are looked at closely, for each one wanted
_SPARE_ROWS = 50  # since the counts of a row may have grown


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
        rows = islice(CONTRADICTED.rows(view), _SPARE_ROWS + limit)
        items += _contradicted(view, {row.lemma for row in rows})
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


def _unsure_rows(view: View, candidates: Iterable[Entry]) -> Iterator[Row]:
    for entry in candidates:
        if entry.lexeme.pos != NAME and entry.confidence >= _LEAST_CONFIDENCE:
            yield Row(-sum(entry.observed.values()), *entry.lexeme.key)


UNSURE = Ranking("unsure-2", (Status.CANDIDATE,), _unsure_rows)


def _unsure(view: View, limit: int) -> list[Item]:
    by_lemma: dict[str, Item] = {}
    rows = islice(UNSURE.rows(view), _SHORTLIST * limit)
    shortlist = filter(None, (view.entries.get(row.key) for row in rows))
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


def _contradicted_rows(view: View, entries: Iterable[Entry]) -> Iterator[Row]:
    lemmas = {entry.lexeme.lemma for entry in entries if entry.lexeme.pos == NOUN}
    return (Row(-item.worth, *item.entry.lexeme.key) for item in _contradicted(view, lemmas))


def _singulars(view: View, words: Collection[str]) -> Iterator[str]:
    """Yield the listed nouns that may lack one of these words as their plural."""
    survey = Survey(view)
    for word in words:
        if evidence := view.evidence.get(word):
            yield from (noun.lemma for noun in nouns_of_plural(survey, word, evidence))


CONTRADICTED = Ranking("contradicted-2", (Status.SEED,), _contradicted_rows, _singulars)


def _contradicted(view: View, lemmas: Collection[str]) -> Iterator[Item]:
    amended = view.seed.amendments()
    knowledge = Unamended(view) if amended else view
    listed = ((lemma, knowledge.listed.with_form(lemma.lower())) for lemma in sorted(lemmas))
    seed = (x for lemma, own in listed for x in own if x.lemma == lemma and x.pos == NOUN)
    for found in contradictions(knowledge, seed):
        # A plural that was added is settled. Beside an added gender, the seed's may have to go.
        if any(each.key == found.listed.key for each in amended.get(found.listed.lemma, ())):
            continue
        observed = observed_forms(view, found.suggested)
        entry = Entry(found.suggested, Status.CANDIDATE, found.confidence, observed)
        yield Item(Doubt.CONTRADICTED, entry, found.occurrences, found.reason, found.listed)
