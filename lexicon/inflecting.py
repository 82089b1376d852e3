"""The paradigm of any lemma: as it is listed, learned or guessed, or as the caller says."""

from ..analysis.guessers.verbs_adjectives import particles
from ..analysis.observed import observed_forms
from ..analysis.readings import LONGEST_GUESS, look_up, normalised, with_umlauts
from ..grammar import inflection
from ..grammar.inflection import adjectives, articles, verbs
from ..grammar.inflection.noun_classes import NAME_CLASS, noun_class
from ..grammar.lexeme import ADJECTIVE, ADVERB, NAME, NOUN, VERB, Lexeme, is_closed, is_nominal
from ..grammar.spelling import capitalised
from ..learner.entries import Entry, Status
from ..store import View
from .output.paradigms import nested
from .output.records import Record, entry_record, paradigm_record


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
    if class_name is not None:
        return [_in_class(view, word, class_name)]
    if like is not None:
        return _like(view, word, normalised(like))
    if entries := _entries(view, word):
        return entries
    raise NoParadigmError(f"{word}: no reading that inflects; give a similar word or a class")


def inflection_record(word: str, entries: list[Entry]) -> Record:
    return {"word": word, "entries": list(map(_entry_record, entries))}


def _entry_record(entry: Entry) -> Record:
    record = entry_record(entry) | {"paradigm": paradigm_record(entry.lexeme)}
    if is_nominal(entry.lexeme):
        record["with_articles"] = nested(articles.with_articles(entry.lexeme))
    return record


def _entries(view: View, word: str) -> list[Entry]:
    """Return the word's entries that inflect. If it is a lemma, prefer that lemma's own."""
    found = (reading.entry for reading in look_up(view, word))
    entries = [e for e in found if e.status is not Status.REJECTED and not is_closed(e.lexeme)]
    lemma = with_umlauts(view, word).lower()
    kind = [e for e in entries if is_nominal(e.lexeme) == is_nominal(entries[0].lexeme)]
    own = [entry for entry in entries if entry.lexeme.lemma.lower() == lemma]
    if not word.islower() and not any(entry in kind for entry in own):
        return kind  # Fragen is Frage, though fragen is a lemma
    return own or kind


def part_of_speech(class_name: str) -> str:
    """Return the part of speech of a class. Raise ValueError if there is no such class."""
    if class_name == adjectives.ADVERB_CLASS:
        return ADVERB
    if class_name.startswith((verbs.CLASS_MARK, adjectives.CLASS_MARK)):
        inflection.fits("", class_name)
        return VERB if class_name.startswith(verbs.CLASS_MARK) else ADJECTIVE
    if class_name == NAME_CLASS:
        return NAME
    noun_class(class_name)
    return NOUN


def _spelled(word: str, pos: str) -> str:
    if pos in (VERB, ADJECTIVE, ADVERB):
        return word.lower()
    return capitalised(word) if word.islower() else word


def _in_class(view: View, word: str, class_name: str) -> Entry:
    pos = part_of_speech(class_name)
    lemma, name = _spelled(word, pos), noun_class(class_name).name if pos == NOUN else class_name
    if not inflection.fits(lemma, name):
        raise ValueError(f"class {class_name} cannot inflect {lemma}")
    return _stated(view, Lexeme(lemma, pos, (name,)), 1.0)


def _like(view: View, word: str, like: str) -> list[Entry]:
    unsure = (Status.GUESS, Status.CANDIDATE)
    models = [entry for entry in _entries(view, like) if entry.status not in unsure]
    if not models:
        raise NoParadigmError(f"{like} is not in the lexicon, so it cannot serve as a model")
    models = [model for model in models if model.lexeme.pos != NAME] or models
    models = [m for m in models if is_nominal(m.lexeme) == is_nominal(models[0].lexeme)]
    entries: dict[Lexeme, Entry] = {}
    for model in models:
        pos, names = model.lexeme.pos, model.lexeme.classes
        lemma = _spelled(word, pos)
        if pos == VERB:
            names = tuple(_with_own_particle(view, lemma, name) for name in names)
        if classes := tuple(name for name in names if inflection.fits(lemma, name)):
            lexeme = Lexeme(lemma, pos, classes)
            entries.setdefault(lexeme, _stated(view, lexeme, model.confidence))
    if not entries:
        listed = ", ".join(name for model in models for name in model.lexeme.classes)
        raise ValueError(f"{lemma} cannot inflect like {like} (class {listed})")
    return list(entries.values())


def _with_own_particle(view: View, lemma: str, class_name: str) -> str:
    """Return the verb class with the lemma's own particle, so einchecken can follow abholen.

    A particle that leaves a listed verb is preferred.
    """
    model, options = verbs.verb_class(class_name), particles(lemma)
    if not model.particle or not options:
        return class_name
    fitting = (
        p for p in options if any(x.pos == VERB for x in view.listed.with_form(lemma[len(p) :]))
    )
    usual = model.particle if lemma.startswith(model.particle) else options[0]
    return model._replace(particle=next(fitting, usual)).name


def _stated(view: View, lexeme: Lexeme, confidence: float) -> Entry:
    return Entry(lexeme, Status.GUESS, confidence, observed_forms(view, lexeme))
