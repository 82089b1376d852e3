"""The paradigm of any lemma: as it is listed, learned or guessed, or as the caller says."""

from ..grammar import articles, inflection
from ..grammar.lexeme import NAME, NOUN, Lexeme
from ..grammar.noun_classes import NAME_CLASS, noun_class
from ..grammar.spelling import capitalised
from ..learner.entries import Entry, Status
from ..store import View
from .lookup import LONGEST_GUESS, look_up, normalised, with_umlauts
from .observed import observed_forms
from .records import Record, entry_record, paradigm_record


class NoParadigmError(ValueError):
    """Nothing tells how a word inflects."""


def inflect(
    view: View, word: str, like: str | None = None, class_name: str | None = None
) -> list[Entry]:
    """Return the word's entries, best first. Raise ValueError if there can be none.

    With `like` or `class_name` the word is taken as a lemma. Without, any form will do.
    """
    word = normalised(word)
    if like is not None and class_name is not None:
        raise ValueError("give a word to inflect like or a class, not both")
    if len(word) > LONGEST_GUESS:
        raise NoParadigmError(f"a word may have {LONGEST_GUESS} letters; this has {len(word):,}")
    if not any(map(str.isalpha, word)):
        raise NoParadigmError(f"{word!r} is no word")
    lemma = capitalised(word) if word.islower() else word
    if class_name is not None:
        return [_in_class(view, lemma, class_name)]
    if like is not None:
        return _like(view, lemma, normalised(like))
    if entries := _entries(view, word):
        return entries
    raise NoParadigmError(f"{word}: no reading as a noun or a name; give a similar word or a class")


def inflection_record(word: str, entries: list[Entry]) -> Record:
    return {"word": word, "entries": list(map(_entry_record, entries))}


def _entry_record(entry: Entry) -> Record:
    phrases: dict[str, dict[str, list[str]]] = {}
    for cell, forms in articles.with_articles(entry.lexeme).items():
        phrases.setdefault(cell.number, {})[cell.case] = list(forms)
    paradigm = paradigm_record(entry.lexeme)
    return entry_record(entry) | {"paradigm": paradigm, "with_articles": phrases}


def _entries(view: View, word: str) -> list[Entry]:
    """Where the word is a lemma, leave out the entries of which it is only a form."""
    entries = [r.entry for r in look_up(view, word) if r.entry.status is not Status.REJECTED]
    lemma = with_umlauts(view, word).lower()
    return [entry for entry in entries if entry.lexeme.lemma.lower() == lemma] or entries


def _in_class(view: View, lemma: str, class_name: str) -> Entry:
    if class_name == NAME_CLASS:
        return _stated(view, Lexeme(lemma, NAME, (NAME_CLASS,)), 1.0)
    name = noun_class(class_name).name
    if not inflection.fits(lemma, name):
        raise ValueError(f"class {class_name} cannot inflect {lemma}")
    return _stated(view, Lexeme(lemma, NOUN, (name,)), 1.0)


def _like(view: View, lemma: str, like: str) -> list[Entry]:
    unsure = (Status.GUESS, Status.CANDIDATE)
    models = [entry for entry in _entries(view, like) if entry.status not in unsure]
    if not models:
        raise NoParadigmError(f"{like} is not in the lexicon, so it cannot serve as a model")
    models = [model for model in models if model.lexeme.pos != NAME] or models
    entries: dict[Lexeme, Entry] = {}
    for model in models:
        if classes := tuple(name for name in model.lexeme.classes if inflection.fits(lemma, name)):
            lexeme = Lexeme(lemma, model.lexeme.pos, classes)
            entries.setdefault(lexeme, _stated(view, lexeme, model.confidence))
    if not entries:
        names = ", ".join(name for model in models for name in model.lexeme.classes)
        raise ValueError(f"{lemma} cannot inflect like {like} (class {names})")
    return list(entries.values())


def _stated(view: View, lexeme: Lexeme, confidence: float) -> Entry:
    return Entry(lexeme, Status.GUESS, confidence, observed_forms(view, lexeme))
