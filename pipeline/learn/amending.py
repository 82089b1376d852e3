"""Keeping the seed's amendments in step with the evidence."""

from collections.abc import Iterable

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


def suspect_lemmas(view: View, words: Iterable[str]) -> set[str]:
    """Return the listed lemmas of which these word types may show something new."""
    return lemmas_to_check(Survey(Unamended(view)), words)


def lemmas_touched_by(view: View, words: Iterable[str]) -> set[str]:
    """Return the lemmas whose amendments have one of these word types as a form."""
    listed = (lexeme for word in words for lexeme in view.seed.with_form(word))
    return {lexeme.lemma for lexeme in listed if lexeme in view.seed.amendments_of(lexeme.lemma)}


def due_amendments(view: View, lemmas: Iterable[str]) -> dict[str, list[Amendment]]:
    """Return the amendments that the text calls for, of those lemmas where they change."""
    return {
        lemma: found
        for lemma, found in amendments(Survey(Unamended(view)), sorted(lemmas)).items()
        if {each.lexeme for each in found} != set(view.seed.amendments_of(lemma))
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
