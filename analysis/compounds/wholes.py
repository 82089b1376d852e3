"""What speaks for a word as one whole: its entry, and the words that it is made of by a suffix."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...grammar.lexeme import ADJECTIVE, NAME, VERB, Lexeme, is_nominal
from ...grammar.spelling import without_umlaut
from .productivity import partners_as_first
from .vocabulary import Vocabulary

# Nouns that are a strong verb's stem: Freispruch comes from freisprechen.
_STEM_NOUNS = {
    "bruch": "brechen", "gabe": "geben", "gang": "gehen", "griff": "greifen", "kunft": "kommen",
    "nahme": "nehmen", "satz": "setzen", "schluss": "schließen", "schritt": "schreiten",
    "sicht": "sehen", "spruch": "sprechen", "stand": "stehen", "trieb": "treiben", "zug": "ziehen",
}  # fmt: skip
_STEM_NOUN = re.compile(f"(?:{'|'.join(_STEM_NOUNS)})$")
_OF_A_NOUN = re.compile(r"(?:ig|lich|isch)(?:e[mnrs]?)?$")
_PERSON = re.compile(r"er(?:in|innen|n|s)?$")
# A stem that takes one of these is a loan, and no compound: Transport, transportieren.
_LOAN_SUFFIXES = ("ieren", "iert", "isch", "iv", "al", "ell", "ie")
_LOAN_ENDING = re.compile(r"(?:e|ation|ion)$")
_LONGEST_SUFFIX = 7
_LONGEST_LOAN = 14


class Whole(NamedTuple):
    lexemes: Sequence[Lexeme]
    frequency: int  # in bits
    partners: int  # as a first part
    is_name: bool
    is_of_verb: bool  # Verbraucher, of verbrauchen
    is_doer_or_doing: bool  # such a word in -er, or the infinitive
    is_of_adjective: bool  # Gleichgültigkeit, of gleichgültig
    is_of_noun: bool  # Handwerker, of Handwerk; ehrgeizig, of Ehrgeiz
    is_loan: bool


def whole(vocabulary: Vocabulary, word: str, lexemes: Sequence[Lexeme], as_noun: bool) -> Whole:
    """Return what is known of a word in lower case, which is a form of these lexemes."""
    words = vocabulary.words
    lemma = lexemes[0].lemma.lower() if lexemes else word
    derived = vocabulary.derivation(word) if as_noun else None
    is_of_adjective = derived is not None and derived.lemma.endswith("eit")
    is_of_verb = derived is not None and not is_of_adjective
    bases = [word]
    if stem := _STEM_NOUN.search(lemma, max(len(lemma) - _LONGEST_SUFFIX, 0)):
        bases.append(lemma[: stem.start()] + _STEM_NOUNS[stem[0]])
    is_infinitive = any(x.pos == VERB and x.lemma == word for x in words(word))
    # A listed noun is only by chance a finite form: Erbrecht, erbrecht.
    others = [
        x.pos
        for base in bases
        for x in words(base)
        if x.pos == ADJECTIVE or (x.pos == VERB and (x.lemma == base or not (as_noun and lexemes)))
    ]
    suffix = (_PERSON if as_noun else _OF_A_NOUN).search(word, max(len(word) - _LONGEST_SUFFIX, 0))
    may_be_loan = bool(lexemes) and len(lemma) <= _LONGEST_LOAN
    return Whole(
        lexemes,
        max([x.frequency for x in lexemes], default=0),
        partners_as_first(lemma),
        bool(lexemes) and all(x.pos == NAME for x in lexemes),
        is_of_verb or VERB in others,
        as_noun and (is_infinitive or (is_of_verb and suffix is not None)),
        is_of_adjective or (as_noun and ADJECTIVE in others),
        suffix is not None and _is_base(vocabulary, word[: suffix.start()], lexemes),
        may_be_loan and _is_loan(vocabulary, lemma),
    )


def _is_loan(vocabulary: Vocabulary, lemma: str) -> bool:
    stems = {lemma.removesuffix("e"), _LOAN_ENDING.sub("", lemma)}
    return any(vocabulary.words(stem + suffix) for stem in stems for suffix in _LOAN_SUFFIXES)


def _is_base(vocabulary: Vocabulary, stem: str, own: Sequence[Lexeme]) -> bool:
    """Tell whether the stem is a noun or a name, and the word no mere plural of it in -er."""
    found = (x for form in (stem, *without_umlaut(stem)) for x in vocabulary.words(form))
    return any(is_nominal(x) and x not in own for x in found)
