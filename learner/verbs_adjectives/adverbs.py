"""Tells adverbs from adjectives: they have a suffix of their own, or they never decline."""

import re
from collections.abc import Callable

from ...grammar.context.contexts import Left, Right
from ...grammar.lexeme import ADVERB
from ...grammar.words import closed_classes
from ...grammar.words.adverb_suffixes import has_adverb_suffix
from ...grammar.words.function_words import ADJECTIVE_SUFFIXES
from .attested import Paradigms, count_where, lower_count

_PREPOSITION = re.compile("seiten$|genüber$")  # these stand where adverbs do: vonseiten
_ENDINGS = ("e", "en", "er", "es", "em")
_BY_SUFFIX = 0.99
_SLIPS = 10  # a listed noun that is in lower case more often is an adverb too: durcheinander
# Shares of the occurrences. Even adverbs are declined now and then: die zeitweise Sperrung.
_STRAY_ENDINGS = 0.05
_LEAST_AFTER_VERB = 0.12  # right after a pronoun or an auxiliary, where no foreign word stands
_MOST_AT_END = 0.15  # at a clause's end or before an auxiliary, where a predicate stands
# After so many occurrences without an ending, an adverb is as likely as an adjective. It takes
# more if the word is built like an adjective.
_EVEN_ODDS, _EVEN_ODDS_IF_DERIVED = 2, 18
_ADJECTIVE_SUFFIXES = tuple(suffix for suffix in ADJECTIVE_SUFFIXES if "lich" not in suffix)


def adverb_probability(paradigms: Paradigms, word: str) -> float:
    """Return the probability that a word in lower case is an adverb."""
    evidence = paradigms.evidence(word)
    count = lower_count(evidence)
    if not evidence or not count or _PREPOSITION.search(word):
        return 0.0
    if word.startswith("un") and any(x.upos == ADVERB for x in closed_classes.readings(word[2:])):
        return 0.0 if paradigms.evidence(word + "en") else _BY_SUFFIX  # ungern, but ungewiss
    if has_adverb_suffix(word):  # unless it is a noun that someone wrote in lower case: lebensweise
        is_slip = count <= _SLIPS and paradigms.survey.listed(word)
        is_noun = is_slip or evidence.cf - evidence.ssf >= count
        return 0.0 if is_noun else _BY_SUFFIX

    def share(test: Callable[[Left, Right], bool]) -> float:
        return count_where(evidence, test) / count

    if share(_follows_verb) < _LEAST_AFTER_VERB or share(_ends_predicate) > _MOST_AT_END:
        return 0.0
    hypotheses = paradigms.of_word(word)
    related = {form: n for paradigm in hypotheses for form, n in paradigm.counts.items()}
    inflected = sum(n for form, n in related.items() if paradigms.is_unlisted(form)) - count
    if inflected > _STRAY_ENDINGS * count or share(_is_attribute) > _STRAY_ENDINGS:
        return 0.0
    is_derived = word.endswith((*_ADJECTIVE_SUFFIXES, *_ENDINGS, "t")) and not word.endswith("st")
    has_base = any(paradigm.proposal.base for paradigm in hypotheses)
    odds = (count / _EVEN_ODDS_IF_DERIVED) ** 2 if is_derived or has_base else count / _EVEN_ODDS
    return odds / (1 + odds)


def _follows_verb(left: Left, right: Right) -> bool:
    # Du is French as often as not: du temps.
    return Left.ICH <= left <= Left.MODAL and left is not Left.DU and right is Right.OTHER


def _ends_predicate(left: Left, right: Right) -> bool:
    return right in (Right.CLAUSE_END, Right.AUXILIARY)


def _is_attribute(left: Left, right: Right) -> bool:
    return right is Right.CAPITAL and Left.OTHER < left < Left.PREPOSITION
