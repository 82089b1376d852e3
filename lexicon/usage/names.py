"""Telling names from common nouns, also where the lexicon has them as nouns."""

import re
from collections.abc import Callable

from ...analysis.analyses import SURE
from ...analysis.compounds.splitting import split
from ...analysis.spellings import key_of
from ...grammar.context.cues import CUES, NOTHING, RELATIVE_PRONOUNS, Cue, Determiner, Situation
from ...grammar.inflection.noun_classes import noun_class
from ...grammar.lexeme import NAME, NOUN
from ...learner.entries import Entry, Status
from ...learner.evidence import Evidence
from ...store import View
from .screening import is_listed

_ACRONYM = re.compile(r"(?=.+[A-ZÄÖÜ])\w{2,6}")  # DATI, EnEV
_AFTER_A_NAME = (Situation.CAPITAL, Situation.TITLE)
_DEFINITE = (*RELATIVE_PRONOUNS, Determiner.DES)
_ABSTRACT = ("ung", "heit", "keit")  # die Schaffung always has its article too
# Shares of a noun's uses inside sentences. Stricter ones hide more real nouns.
_MOSTLY = 0.7  # beside another capitalised word: Herr Kellner, Green Deal
_SELDOM = 0.25  # after a determiner or an adjective, if it mostly follows a name
_HARDLY_EVER = 0.08  # likewise, if nothing else suggests a name: Corona, vor Kurzem
_ALWAYS, _ALWAYS_IF_ACRONYM = 0.9, 0.5  # after the definite article: das Kapitol, die CDU
# The uses that it takes to tell. A listed mass noun may well go without an article.
_TELLING_USES, _TELLING_USES_IF_LISTED = 20, 50


def is_name(entry: Entry) -> bool:
    """Tell whether an entry is a name, or an acronym that nobody has listed."""
    is_acronym = _ACRONYM.fullmatch(entry.lexeme.lemma) and not is_listed(entry)
    return entry.lexeme.pos == NAME or bool(is_acronym)


def is_used_as_name(view: View, entry: Entry) -> bool:
    """Tell whether the text uses a noun as a name, or as a part of one."""
    if entry.lexeme.pos != NOUN or entry.status is Status.TAUGHT:
        return False
    seen = _evidence(view, entry)
    # The learner has weighed the neighbours of a learned noun, but not those of a listed one.
    is_part = entry.status is not Status.LEARNED and _stands_as_name(entry, seen)
    return is_part or _is_name_with_article(view, entry, seen)


def is_always_bare(view: View, entry: Entry) -> bool:
    """Tell whether a noun never has an article, like Corona, but also like some substances."""
    if entry.lexeme.pos != NOUN or entry.status in (Status.LEARNED, Status.TAUGHT):
        return False
    seen = _evidence(view, entry)
    uses = seen.cf - seen.ssf
    telling = _TELLING_USES_IF_LISTED if is_listed(entry) else _TELLING_USES
    return uses >= telling and _after(seen, _opens_phrase) < _HARDLY_EVER * uses


def _evidence(view: View, entry: Entry) -> Evidence:
    seen = Evidence()
    for form in entry.observed:
        seen.add(view.evidence.get(key_of(form)) or Evidence())
    return seen


def _stands_as_name(entry: Entry, seen: Evidence) -> bool:
    """Tell whether a noun stands beside other capitalised words, or is a piece of a word."""
    uses, in_phrase = seen.cf - seen.ssf, _after(seen, _opens_phrase)
    after_name = _after(seen, lambda cue: cue.situation in _AFTER_A_NAME)
    is_cut_off = uses >= _TELLING_USES and seen.cues.get(NOTHING, 0) > _ALWAYS * uses  # CDU/CSU-…
    is_unsure = entry.confidence < SURE  # after many uses, its articles are another word's: Cum/Ex
    return (
        seen.before_capital > _MOSTLY * seen.cf
        or (after_name > _MOSTLY * uses and in_phrase < _SELDOM * uses)
        or (is_unsure and (in_phrase < _HARDLY_EVER * uses or uses >= _TELLING_USES))
        or (is_cut_off and not is_listed(entry))
    )


def _is_name_with_article(view: View, entry: Entry, seen: Evidence) -> bool:
    """Tell whether a noun always has the definite article, and nothing else makes it common."""
    lemma, uses = entry.lexeme.lemma, seen.cf - seen.ssf
    always = _ALWAYS_IF_ACRONYM if _ACRONYM.fullmatch(lemma) else _ALWAYS
    definite = _after(seen, lambda cue: cue.determiner in _DEFINITE)
    if uses < _TELLING_USES or definite < always * uses:
        return False
    if "-" in lemma:
        return _is_called_after_name(view, lemma, uses)
    is_singular = all(noun_class(name).plural is None for name in entry.lexeme.classes)
    is_derived = seen.tf > seen.cf or lemma.endswith(_ABSTRACT)  # das Impfen
    return is_listed(entry) and is_singular and not is_derived and not split(view, lemma)


def _is_called_after_name(view: View, lemma: str, uses: int) -> bool:
    """Tell whether it starts with a name that is rarer alone: Peene-Werft, but not Jemen-Krieg."""
    first = key_of(lemma.rpartition("-")[0])
    alone = view.evidence.counts(first)
    is_rarer = alone is None or alone.tf < uses
    return is_rarer and {lexeme.pos for lexeme in view.listed.with_form(first)} == {NAME}


def _after(seen: Evidence, fits: Callable[[Cue], bool]) -> int:
    return sum(count for number, count in seen.cues.items() if fits(CUES[number]))


def _opens_phrase(cue: Cue) -> bool:
    return cue.has_determiner or bool(cue.ending)
