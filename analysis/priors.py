"""How common a reading is before its cells and its word's own counts are looked at."""

from ..grammar.lexeme import ADJECTIVE, VERB, Lexeme
from ..grammar.spelling import VOWELS
from ..store import View
from .analyses import Analysis, Origin, is_established
from .observed import uses
from .tags import tags_of

_PLURAL_ONLY = 0.1  # Worte is listed as a plural-only noun, but is mostly a form of Wort
_OTHER_CAPITALS = 0.001  # Lkw for LKW
_ACRONYM = 8.0  # a word in capitals is more often one than part of a headline
_NAME = 0.25  # a name's count includes the word's other uses: Medien is Medium
_NAME_GENITIVE = 0.1
_FORM = 0.05  # one form's share of a verb's or an adjective's uses
_OWN_LEMMA = 2.0  # a lemma is mostly the commonest of its forms
_DECLINED_ADJECTIVE = 4.0  # bestimmten is seldom the verb's past
_CONVERTED = 20.0  # such a noun is surer than a candidate
_CLOSED = 2.0**24  # a function word beats every homograph: einen, meine


def noun_prior(view: View, word: str, noun: Analysis) -> float:
    """Return the weight of a noun, all its forms together."""
    lexeme = noun.lexeme
    if not is_established(noun):
        return noun.confidence * (_CONVERTED if noun.origin is Origin.CONVERTED else 1)
    weight = _count(view, lexeme) * noun.spelling * _fit_of_capitals(lexeme, word)
    return weight if lexeme.gender else weight * _PLURAL_ONLY


def name_prior(view: View, word: str, name: Analysis) -> float:
    """Return the weight of a name in this form."""
    lexeme = name.lexeme
    if not is_established(name):
        return name.confidence * name.spelling
    weight = _NAME * _count(view, lexeme) * name.spelling * _fit_of_capitals(lexeme, word)
    return weight if lexeme.lemma.lower() == name.form else weight * _NAME_GENITIVE


def word_prior(view: View, analysis: Analysis) -> float:
    """Return the weight of a verb, an adjective or an uninflected word in this form."""
    lexeme = analysis.lexeme
    if not is_established(analysis):
        return analysis.confidence * analysis.spelling
    if analysis.origin is Origin.CLOSED:
        return _CLOSED * analysis.spelling
    count = _count(view, lexeme) * analysis.spelling * _FORM
    if lexeme.lemma == analysis.form:
        return count * _OWN_LEMMA
    senses = tags_of(analysis).values() if lexeme.pos in (VERB, ADJECTIVE) else ()
    share = max((sense.weight for sense in senses), default=1) / 2.0**lexeme.frequency
    return count * share * (_DECLINED_ADJECTIVE if lexeme.pos == ADJECTIVE else 1)


def _count(view: View, lexeme: Lexeme) -> float:
    """Return the seed's count, else that of the lemma in the text, which tells Tür from Türe."""
    if lexeme.frequency:
        return 2.0**lexeme.frequency
    return 1 + uses(view.evidence.get(lexeme.lemma.lower()), lexeme)


def _fit_of_capitals(lexeme: Lexeme, word: str) -> float:
    """Return the factor for a lemma's inner capitals, which make it an acronym or not."""
    is_acronym = lexeme.lemma[1:3].isupper()
    if word.islower() or is_acronym == word[1:3].isupper():
        return _ACRONYM if is_acronym and word.isupper() else 1
    is_headline = word.isupper() and any(letter in VOWELS for letter in word.lower())
    return 1 if is_headline else _OTHER_CAPITALS
