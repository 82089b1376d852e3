"""Keeping function words, false lemmas and typing errors out of a list of words."""

from collections.abc import Sequence

from ...analysis.analyses import SURE, Analysis, Origin
from ...analysis.spellings import key_of
from ...grammar.inflection.noun_classes import noun_class
from ...grammar.lexeme import NOUN, VERB, is_closed
from ...learner.entries import Entry, Status
from ...store import View
from ..typos import likely_meant


def is_content_word(reading: Analysis) -> bool:
    """Tell whether a reading is of an open word class, and sure enough to be named."""
    lexeme = reading.lexeme
    if reading.origin is Origin.REJECTED or is_closed(lexeme) or "'" in lexeme.lemma:
        return False
    if lexeme.pos != NOUN or not noun_class(lexeme.classes[0]).adjectival:
        return True
    # Any adjective can stand as a noun of any gender: die Vulnerablen, bei Weitem.
    return reading.origin is not Origin.CONVERTED and reading.confidence >= SURE


def is_false_verb(entry: Entry, forms: Sequence[str]) -> bool:
    """Tell whether a verb rests on one form that is its bare stem (walk), or on a weak guess."""
    if entry.lexeme.pos != VERB or len(forms) != 1:
        return False
    return entry.lexeme.lemma == f"{forms[0]}en" or entry.confidence < SURE


def is_false_noun(view: View, entry: Entry) -> bool:
    """Tell whether an unlisted noun is a small word that often starts a sentence: Jawohl."""
    if entry.lexeme.pos != NOUN or is_listed(entry):
        return False
    seen = [counts for _, counts in view.evidence.counts_of(map(key_of, entry.observed))]
    return all(each.cf == each.ssf for each in seen) and any(each.tf > each.cf for each in seen)


def is_slip(view: View, entry: Entry) -> bool:
    """Tell whether an entry that nobody has listed is likely a typing error."""
    return not is_listed(entry) and likely_meant(view, entry) is not None


def is_listed(entry: Entry) -> bool:
    return entry.status in (Status.SEED, Status.TAUGHT)
