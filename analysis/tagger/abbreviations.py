"""Abbreviations that neither the grammar's list nor their shape gives away."""

import re
from dataclasses import dataclass

from ...grammar.context.contexts import CONTEXTS, Right
from ...grammar.context.cues import CUES, Determiner
from ...grammar.text.abbreviations import TITLES
from ...store import View
from ..spellings import key_of

_LONGEST = 12  # letters
_ENOUGH_QUOTATIONS = 3  # so many of one word hardly all end a sentence by chance
_ARTICLES = frozenset(Determiner) - {Determiner.NUMBER}


@dataclass(frozen=True, slots=True)
class Abbreviations:
    """Holds the configured abbreviations, and the words that the store's text uses as such."""

    view: View
    configured: frozenset[str]

    def __contains__(self, word: object) -> bool:
        if word in self.configured:
            return True
        if not isinstance(word, str) or len(word) > _LONGEST or not word.isalpha():
            return False
        if self.view.listed.records(key_of(word)):
            return False
        return word.capitalize() in TITLES or _always_has_a_dot(self.view, word)  # prof., DR.


def _always_has_a_dot(view: View, word: str) -> bool:
    """Tell whether the text has the word only before a dot, and not just at a sentence's end."""
    key = key_of(word)
    evidence = view.evidence.get(key)
    if not evidence or evidence.before_capital or word.isupper():
        return False
    if any(CONTEXTS[context][1] is not Right.CLAUSE_END for context in evidence.contexts):
        return False
    provenance = view.provenance.get(key)
    quotations = [quotation.text for quotation in provenance.quotations] if provenance else []
    pattern = re.compile(rf"\b{word}\b(?P<dot>\.(?P<more>[,;:]| [a-zäöü\d])?)?")
    uses = [use for quotation in quotations for use in pattern.finditer(quotation)]
    if not uses or not all(use["dot"] for use in uses):
        return False
    if any(use["more"] for use in uses):  # the sentence goes on after the dot
        return evidence.tf > 1
    # A rare noun may end its few sentences by chance, but has an article: 1 Essl., but der Humbug.
    has_article = any(CUES[cue].determiner in _ARTICLES for cue in evidence.cues)
    return len(quotations) >= _ENOUGH_QUOTATIONS and not has_article
