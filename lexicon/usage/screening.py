"""Keeping names, fragments, function words and typing errors out of a list of words."""

import re
from collections.abc import Sequence

from ...analysis.analyses import SURE, Analysis, Origin
from ...analysis.spellings import key_of
from ...grammar.context.cues import CUES, Situation
from ...grammar.inflection.noun_classes import noun_class
from ...grammar.lexeme import NAME, NOUN, VERB, is_closed
from ...learner.entries import Entry, Status
from ...learner.evidence import Evidence
from ...store import View
from ..typos import likely_meant

_ACRONYM = re.compile(r"(?=.+[A-ZÄÖÜ])\w{2,6}")  # DATI, EnEV
_AFTER_A_NAME = (Situation.CAPITAL, Situation.TITLE)
# Shares of a noun's uses inside sentences. Stricter ones hide more real nouns.
_MOSTLY = 0.7  # beside another capitalised word: Herr Kellner, Green Deal
_SELDOM = 0.25  # after a determiner or an adjective, if it mostly follows a name
_HARDLY_EVER = 0.08  # likewise, if nothing else suggests a name: Corona, vor Kurzem
# The uses that it takes to tell the latter. A listed mass noun may well go without an article.
_TELLING_USES, _TELLING_USES_IF_LISTED = 20, 50


def is_content_word(reading: Analysis) -> bool:
    """Tell whether a reading is of an open word class, and sure enough to be named."""
    lexeme = reading.lexeme
    if reading.origin is Origin.REJECTED or is_closed(lexeme) or "'" in lexeme.lemma:
        return False
    if lexeme.pos != NOUN or reading.confidence >= SURE:
        return True
    return not noun_class(lexeme.classes[0]).adjectival  # die Fleißigen may have any gender


def is_name(entry: Entry) -> bool:
    """Tell whether an entry is a name, or an acronym that nobody has listed."""
    is_acronym = _ACRONYM.fullmatch(entry.lexeme.lemma) and not _is_listed(entry)
    return entry.lexeme.pos == NAME or bool(is_acronym)


def is_used_as_name(view: View, entry: Entry) -> bool:
    """Tell whether the text uses a noun as a name, or as a part of one.

    The learner has weighed that for a learned noun, but not for a listed one.
    """
    if entry.lexeme.pos != NOUN or entry.status in (Status.LEARNED, Status.TAUGHT):
        return False
    seen = Evidence()
    for form in entry.observed:
        seen.add(view.evidence.get(key_of(form)) or Evidence())
    cues = [(CUES[number], count) for number, count in seen.cues.items()]
    uses = seen.cf - seen.ssf
    in_phrase = sum(count for cue, count in cues if cue.has_determiner or cue.ending)
    after_name = sum(count for cue, count in cues if cue.situation in _AFTER_A_NAME)
    telling = _TELLING_USES_IF_LISTED if _is_listed(entry) else _TELLING_USES
    return (
        seen.before_capital > _MOSTLY * seen.cf
        or (after_name > _MOSTLY * uses and in_phrase < _SELDOM * uses)
        or (in_phrase < _HARDLY_EVER * uses and (uses >= telling or entry.confidence < SURE))
    )


def is_false_verb(entry: Entry, forms: Sequence[str]) -> bool:
    """Tell whether a verb rests on one form that is its bare stem (walk), or on a weak guess."""
    if entry.lexeme.pos != VERB or len(forms) != 1:
        return False
    return entry.lexeme.lemma == f"{forms[0]}en" or entry.confidence < SURE


def is_slip(view: View, entry: Entry) -> bool:
    """Tell whether an entry that nobody has listed is likely a typing error."""
    return not _is_listed(entry) and likely_meant(view, entry) is not None


def _is_listed(entry: Entry) -> bool:
    return entry.status in (Status.SEED, Status.TAUGHT)
