"""Keeping the seed's amendments in step with the evidence."""

from collections.abc import Collection, Iterable

from ...analysis.observed import observed_forms
from ...grammar.inflection import forms
from ...grammar.lexeme import Lexeme
from ...learner.entries import Entry, Status
from ...learner.nouns.amendments import Amendment, amendments, lemmas_to_check
from ...learner.survey import Survey
from ...store import ChangeKind, EntryChange, View, Writer
from ...store.records import Event
from ...store.search import search_keys
from ...store.unamended import Unamended

_MOST_COMPOUNDS = 2000  # of one form that are weighed again at once; a full run does the rest


def due_amendments(
    view: View, words: Collection[str], *, whole: bool
) -> dict[str, list[Amendment]]:
    """Return the amendments that these word types call for, of the lemmas where they change.

    With `whole`, every standing amendment is weighed too, as its evidence may be gone.
    """
    standing = view.seed.amendments()
    survey = Survey(Unamended(view) if standing else view)
    lemmas = lemmas_to_check(survey, words)
    touched = set() if whole else set(words)
    lemmas.update(x for x, own in standing.items() if whole or not touched.isdisjoint(_forms(own)))
    return {
        lemma: found
        for lemma, found in amendments(survey, sorted(lemmas)).items()
        if {each.lexeme for each in found} != set(standing.get(lemma, ()))
    }


def amend(writer: Writer, due: dict[str, list[Amendment]], now: float) -> list[EntryChange]:
    """Write amendments with their history, and mark the words that they bear on as dirty."""
    changes = []
    for lemma, found in due.items():
        before, after = writer.seed.amend(lemma, [each.lexeme for each in found])
        keys = (set(search_keys(Status.SEED.value, each)) for each in (before, after))
        writer.search.update(*keys)
        confidences = {each.lexeme: each.confidence for each in found}
        kept = {lexeme.key for lexeme in after}
        steps = [(ChangeKind.CORRECTED, x) for x in after if x not in before]
        steps += [(ChangeKind.DEMOTED, x) for x in before if x.key not in kept]
        for kind, lexeme in steps:
            confidence = confidences.get(lexeme, 1.0)
            writer.history.add(lexeme.key, Event(kind, now, lexeme.classes, confidence))
            writer.journal.added_on(now)[kind.value] += 1
            entry = Entry(lexeme, Status.SEED, confidence, observed_forms(writer, lexeme))
            changes.append(EntryChange(kind, entry))
        changed = _forms(lexeme for _, lexeme in steps) | _forms(before)
        for form in changed:
            own = [form] if writer.evidence.get(form) else []
            writer.dirty.mark(own + writer.evidence.words_ending_in(form, _MOST_COMPOUNDS))
    return changes


def _forms(lexemes: Iterable[Lexeme]) -> set[str]:
    return {form.lower() for lexeme in lexemes for form in forms(lexeme)}
