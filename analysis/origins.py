"""The readings that the closed classes and the store's entries give a form."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from ..grammar.lexeme import CLOSED_CLASS, Lexeme
from ..grammar.records import new_record
from ..grammar.words import closed_classes
from ..learner.entries import Status
from ..store import View
from .analyses import Analysis, Origin

_LONGEST_CLOSED = 20  # letters; a longer word is spared the loading of those tables
_ORIGINS = {origin.value: origin for origin in Origin}  # a status has the name of its origin


def closed(_: View, form: str) -> Sequence[Analysis]:
    """Return a reading for each lemma and part of speech that the closed classes give a form."""
    if len(form) > _LONGEST_CLOSED or not closed_classes.readings(form):
        return ()
    return _closed(form)


@lru_cache(maxsize=4096)
def _closed(form: str) -> Sequence[Analysis]:
    kinds = dict.fromkeys((word.lemma, word.upos) for word in closed_classes.readings(form))
    return tuple(
        Analysis(Lexeme(lemma, upos, (CLOSED_CLASS,)), form, Origin.CLOSED) for lemma, upos in kinds
    )


def listed(view: View, form: str) -> Sequence[Analysis]:
    """Return the readings of the taught entries, and of the seed's that nobody overruled."""
    words = view.listed
    if not (lexemes := words.with_form(form)):
        return ()
    return [_reading(x, form, words.status(x), 1.0) for x in lexemes]


def derived(view: View, form: str) -> Sequence[Analysis]:
    """Return the readings of the learned entries and the candidates."""
    if not (verdicts := view.entries.verdicts(form)):
        return ()
    return [_reading(x, form, status, confidence) for x, status, confidence in verdicts]


def _reading(lexeme: Lexeme, form: str, status: Status, confidence: float) -> Analysis:
    return new_record(Analysis, (lexeme, form, _ORIGINS[status], confidence, "", 1.0, 1.0))


def rejected(view: View, form: str) -> Sequence[Analysis]:
    """Return the readings that a person has ruled out."""
    if not view.decisions.exist:
        return ()
    return [
        Analysis(decision.lexeme, form, Origin.REJECTED, 0.0)
        for decision in view.decisions.with_form(form)
        if decision.status is Status.REJECTED
    ]


ORIGINS: tuple[Callable[[View, str], Sequence[Analysis]], ...] = (closed, listed, derived, rejected)


def is_entered(view: View, form: str) -> bool:
    """Tell quickly whether any origin may have a reading of a spelling. Most have none."""
    return bool(view.sieve.may_have(form) or closed(view, form))


def entered(view: View, form: str) -> list[Analysis]:
    """Return the readings of all origins for one spelling, which is in lower case."""
    found: list[Analysis] = []
    if not is_entered(view, form):
        return found
    for origin in ORIGINS:
        found += origin(view, form)
    if len(found) > 1 and found[0].origin is Origin.CLOSED:  # the seed has some adverbs too
        keys = {a.lexeme.key for a in found if a.origin is Origin.CLOSED}
        found = [a for a in found if a.origin is not Origin.SEED or a.lexeme.key not in keys]
    return found
