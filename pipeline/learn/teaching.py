"""Teaching, rejecting and undoing. Each leaves the word's family and compounds to the learner."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from enum import Enum, auto

from ...analysis.readings import look_up
from ...grammar.inflection import forms, plurals
from ...grammar.inflection.adjectives import INVARIABLE
from ...grammar.inflection.noun_classes import NAME_CLASS
from ...grammar.lexeme import ADJECTIVE, NAME, Lexeme, LexemeKey, is_closed, is_nominal
from ...learner.entries import Decision, Entry, Status
from ...learner.nouns.families import compounds_of
from ...store import View, Writer


class OtherGenders(Enum):
    """What becomes of a taught lemma's other genders."""

    AS_LISTED = auto()  # they stay if the seed has the taught gender too: der See, die See
    KEEP = auto()
    DROP = auto()


def teach(
    writer: Writer,
    lexemes: Iterable[Lexeme],
    now: float,
    others: OtherGenders = OtherGenders.AS_LISTED,
) -> None:
    by_word = defaultdict(list)
    for lexeme in lexemes:
        by_word[lexeme.lemma, lexeme.pos].append(lexeme)
    for taught in by_word.values():
        apply(writer, _teaching(writer, taught, others), now)


def _teaching(
    view: View, taught: Sequence[Lexeme], others: OtherGenders
) -> dict[LexemeKey, Decision | None]:
    lemma, pos = taught[0].lemma, taught[0].pos
    seed = {x.key: x for x in view.seed.with_form(lemma.lower()) if x.lemma == lemma}
    earlier = view.decisions.against(taught[0])
    sole = others is OtherGenders.DROP or (
        others is OtherGenders.AS_LISTED
        and any(x.key not in seed or any(d.sole for d in earlier) for x in taught)
    )
    changes: dict[LexemeKey, Decision | None] = {
        old.lexeme.key: None
        for old in earlier
        if old.status is Status.REJECTED or (sole and old.lexeme.pos == pos)
    }
    if others is OtherGenders.KEEP:  # the learner leaves a taught lemma alone, so adopt its own
        learned = (e.lexeme for e in _derived(view, lemma) if e.status is Status.LEARNED)
        taught = [*learned, *taught]
    for lexeme in taught:
        listed = seed.get(lexeme.key, lexeme)
        is_open = lexeme.plural_open and not plurals(lexeme)  # a person has accepted any form
        changes[lexeme.key] = Decision(
            lexeme._replace(frequency=listed.frequency, plural_open=is_open), Status.TAUGHT, sole
        )
    return changes


def reject(writer: Writer, lemma: str, now: float) -> list[Lexeme]:
    """Ban a lemma, and return the lexemes that stand for it from now on."""
    word = lemma.lower()
    known = [
        *writer.seed.with_form(word),
        *(decision.lexeme for decision in writer.decisions.with_form(word)),
        *(entry.lexeme for entry in writer.entries.with_form(word)),
    ]
    if not any(_is_named(lexeme, lemma) for lexeme in known):
        known = [
            r.entry.lexeme for r in look_up(writer, lemma)[:1] if not is_closed(r.entry.lexeme)
        ]
    banned = {lexeme.key: lexeme for lexeme in known if _is_named(lexeme, lemma)}
    lexemes = list(banned.values()) or [_stand_in(lemma)]
    apply(writer, {lexeme.key: Decision(lexeme, Status.REJECTED) for lexeme in lexemes}, now)
    return lexemes


def _is_named(lexeme: Lexeme, lemma: str) -> bool:
    """Tell whether a typed lemma means this lexeme.

    LKW stands for Lkw too, but Essen does not stand for essen.
    """
    alike = lexeme.lemma.lower() == lemma.lower() and is_nominal(lexeme) != lemma.islower()
    return alike or lexeme.lemma == lemma


def _stand_in(lemma: str) -> Lexeme:
    """Return a lexeme by which to ban an unknown lemma, in a class with hardly any forms."""
    if lemma.islower():
        return Lexeme(lemma, ADJECTIVE, (INVARIABLE,))
    return Lexeme(lemma, NAME, (NAME_CLASS,))


def undo(writer: Writer, lemma: str, status: Status, now: float) -> list[Lexeme]:
    """Hand a lemma back to the seed and the learner, and return what had been decided."""
    decided = (found.lexeme for found in writer.decisions.on(lemma) if found.status is status)
    lexemes = [lexeme for lexeme in decided if _is_named(lexeme, lemma)]
    apply(writer, dict.fromkeys(lexeme.key for lexeme in lexemes), now)
    return lexemes


def apply(writer: Writer, changes: Mapping[LexemeKey, Decision | None], now: float) -> None:
    """Store decisions, drop the entries that they replace, and mark all that they touch."""
    lemmas = {key.lemma for key in changes}
    touched = {form for lemma in lemmas for form in _forms_of(writer, lemma)}
    for key, decision in changes.items():
        if decision:
            for entry in _derived(writer, key.lemma):
                writer.entries.delete(entry.lexeme.key, now)
        writer.decisions.put(key, decision, now)
    touched.update(form for lemma in lemmas for form in _forms_of(writer, lemma))
    writer.dirty.mark(filter(writer.evidence.get, touched | compounds_of(writer, touched)))


def _derived(view: View, lemma: str) -> list[Entry]:
    return [
        entry for entry in view.entries.with_form(lemma.lower()) if _is_named(entry.lexeme, lemma)
    ]


def _forms_of(view: View, lemma: str) -> set[str]:
    """Return the lemma's forms under any reading, with the spellings that the text has."""
    word, derived = lemma.lower(), _derived(view, lemma)
    lexemes = [lexeme for lexeme in view.seed.with_form(word) if _is_named(lexeme, lemma)]
    lexemes += [decision.lexeme for decision in view.decisions.on(lemma)]
    lexemes += [entry.lexeme for entry in derived]
    found = {form for lexeme in lexemes for form in forms(lexeme)}
    return set(map(str.lower, found.union(*(entry.observed for entry in derived))))
