"""From what any speaker knows of a verb or an adjective to its classes."""

import re
from collections import defaultdict
from collections.abc import Mapping

from .. import inflection
from ..inflection import adjectives
from ..inflection.cells import (
    COMPARATIVE,
    INFINITIVE,
    PAST_PARTICIPLE,
    POSITIVE,
    SUPERLATIVE,
    THIRD_PAST,
    THIRD_PRESENT,
    AdjectiveCell,
    VerbCell,
)
from ..inflection.features import cell_features
from ..lexeme import ADJECTIVE, ADVERB, NOUN, VERB, Lexeme
from .noun_questions import gender_of
from .word_induction import adjective_classes, verb_classes

KeyCell = VerbCell | AdjectiveCell

KIND_QUESTION = "Verb, Adjektiv oder Substantiv?"
QUESTIONS: Mapping[str, Mapping[KeyCell, str]] = {
    VERB: {
        THIRD_PRESENT: "Heute: er, sie oder es …?",
        THIRD_PAST: "Damals: er, sie oder es …?",
        PAST_PARTICIPLE: "Er, sie oder es hat oder ist …?",
    },
    ADJECTIVE: {
        COMPARATIVE: "Wie heißt die Steigerung? Noch …? (oder: keine)",
        SUPERLATIVE: "Und die höchste Stufe? Am …?",
    },
    ADVERB: {},
}
NO_FORM = ("-", "keine", "gibt es nicht")

_KINDS = {"verb": VERB, "adjektiv": ADJECTIVE, "adverb": ADVERB, "substantiv": NOUN, "nomen": NOUN}
_FRAME = re.compile(r"^(?:(?:er|sie|es|hat|ist|am|noch|sich) )+|(?: sich\b)")


def kind_of(answer: str) -> tuple[str, str | None]:
    """Return the part of speech that an answer names ("Verb", "v"), and a gender or None.

    An article means a noun, and tells its gender.
    """
    typed = answer.lower().strip()
    for name, pos in _KINDS.items():
        if typed and name.startswith(typed):
            return pos, None
    try:
        return NOUN, gender_of(answer)
    except ValueError:
        raise ValueError(f"expected Verb, Adjektiv or Substantiv, not {answer!r}") from None


def form_of(answer: str) -> str:
    """Return the verb's or adjective's form in an answer: "er fängt an" gives "fängt an"."""
    form = _FRAME.sub("", " ".join(answer.lower().split()))
    if not form:
        raise ValueError("expected a form of the word")
    return form


def stated(lemma: str, pos: str, forms: Mapping[KeyCell, str]) -> Lexeme:
    """Return the lexeme that has each form in its cell. Raise ValueError if no class does."""
    if pos == ADVERB:
        return Lexeme(lemma, pos, (adjectives.ADVERB_CLASS,))
    if pos == ADJECTIVE and not forms:
        return Lexeme(lemma, pos, (adjectives.usual_class(lemma, compared=False),))
    listing = defaultdict(set)
    for cell, form in (*forms.items(), (INFINITIVE if pos == VERB else POSITIVE, lemma)):
        listing[form].add(cell_features(cell))
    induce = verb_classes if pos == VERB else adjective_classes
    lexeme = Lexeme(lemma, pos, tuple(induce(lemma, listing)))
    joined = {cell: "".join(reversed(form.split())) for cell, form in forms.items()}
    if not lexeme.classes or any(
        cell not in inflection.readings(lexeme, form) for cell, form in joined.items()
    ):
        kind = "verb" if pos == VERB else "adjective"
        raise ValueError(f"no {kind} class gives {', '.join((lemma, *forms.values()))}")
    return lexeme
