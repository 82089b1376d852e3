"""The likeliest lemma of a verb's or an adjective's form, without context."""

import re
from collections.abc import Sequence

from ..grammar.inflection.verbs import INSEPARABLE_PREFIXES, SEPARABLE_PREFIXES
from ..grammar.lexeme import ADJECTIVE, VERB
from ..store import View
from ..store.records import LexemeRecord
from .guessers.verbs_adjectives import suffixed_lemma

# In bits of frequency. A lemma is mostly the commonest of its forms.
_OWN_LEMMA_BONUS = 1
_ADJECTIVE_BONUS = 2  # for one with an ending: bestimmten is seldom the verb's past
_BARE_STEM_HANDICAP = 6  # lahm is seldom an imperative
_SHORTEST_GUESS = 7
_SHORTEST_BASE = 5  # shorter ones end too many words by chance
_INFLECTED = (VERB, ADJECTIVE)
_PREFIXES = frozenset(SEPARABLE_PREFIXES + INSEPARABLE_PREFIXES) - {"ge"}
_MAY_BE_INFLECTED = re.compile(r"(?:e[mnrs]?|t)$").search
_PARTICIPLES_IN_T = ("v:weak", "v:mixed", "v:haben", "v:wissen", "v:wollen")
_DECLINED_IN_T = re.compile(r"(.*t)(e[mnrs]?)").fullmatch
_DECLINED_IN_N = re.compile(r"(.*(?:en|getan))(e[mnrs]?)").fullmatch


def chosen_lemma(form: str, records: Sequence[LexemeRecord]) -> str:
    """Return the likeliest lemma among the verbs and adjectives that have the form."""
    best = records[0] if len(records) == 1 else max(records, key=lambda r: _weight(form, r))
    lemma = best.lemma
    if best.pos != VERB or lemma == form:
        return lemma
    return _participle(form, lemma, best.classes[0]) or lemma


def _weight(form: str, record: LexemeRecord) -> int:
    lemma, pos, _, frequency = record
    if lemma == form:
        return frequency + _OWN_LEMMA_BONUS
    if lemma == form + "en":
        return frequency - _BARE_STEM_HANDICAP
    return frequency + _ADJECTIVE_BONUS * (pos == ADJECTIVE)


def _participle(form: str, verb: str, class_name: str) -> str | None:
    """Return the bare participle if the form is one that serves as an adjective, or None.

    It is then the lemma: gekauften gives gekauft, and laufende gives laufend.
    """
    if form.startswith(verb) and form[len(verb)] == "d":
        return verb + "d"
    if form[-1] == "t":
        return None
    in_t = class_name.startswith(_PARTICIPLES_IN_T)
    if not (match := (_DECLINED_IN_T if in_t else _DECLINED_IN_N)(form)):
        return None
    stem, ending = match.groups()
    may_be_past = ending in ("e", "en") and (in_t or stem.endswith("ien"))  # verkauften, erschienen
    return None if may_be_past and stem.count("ge") <= verb[:-2].count("ge") else stem


def guessed_lemma(view: View, word: str) -> str:
    """Guess an unlisted word's lemma by an adjective's suffix, else by its longest listed base.

    This is a quick form of `guess_word`.
    """
    if len(word) < _SHORTEST_GUESS or not _MAY_BE_INFLECTED(word, len(word) - 2):
        return word
    if lemma := suffixed_lemma(word):
        return lemma
    for tail in view.listed.tails(word, 2, _SHORTEST_BASE):
        if bases := [record for record in view.listed.records(tail) if record.pos in _INFLECTED]:
            first, lemma = word[: -len(tail)], chosen_lemma(tail, bases)
            is_infinitive = any(base.lemma == lemma and base.pos == VERB for base in bases)
            if not is_infinitive or first in _PREFIXES:
                return word if lemma == "viel" else first + lemma  # allermeisten
            if first.removesuffix("zu") in _PREFIXES:
                return first.removesuffix("zu") + lemma
    return word
