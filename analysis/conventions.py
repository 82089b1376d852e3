"""How a word's readings become one lemma. Each convention is a function of its own."""

import re
from collections.abc import Collection, Sequence

from ..grammar import inflection
from ..grammar.lexeme import VERB
from ..store import View
from .analyser import known_readings, unweighed
from .analyses import ESTABLISHED_ORIGINS, Analysis, Capitals, Origin, Question
from .spellings import key_of, normalised
from .tags import tags_of
from .weighing import weighed

_RANKED = frozenset({Origin.REJECTED, Origin.ENDING})  # their place or score decides the lemma
_ADJECTIVE_TAGS = frozenset({"ADJA", "ADJD"})
_PARTICIPLE_END = re.compile(r"(?:nd|(?:nd|t|n)e[mnrs]?)$")
_FOR_LEMMA = Question(lemma_only=True)
_SURE_ENDING = 0.9  # a guess by ending needs more than this share to change a word


def lemma_of(view: View, word: str) -> str:
    """Return the lemma of a word's first reading, or the word itself if nothing tells it."""
    typed = normalised(word)
    analyses = unweighed(view, typed, _FOR_LEMMA)
    if len(analyses) > 1 and not _have_one_lemma(analyses, word):
        analyses = weighed(view, typed, analyses, Capitals.TELLING, None)
    if not analyses:
        return word
    first = analyses[0]
    if first.origin in _RANKED and (
        first.origin is Origin.REJECTED
        or (is_mere_guess(first, word) and not view.evidence.get(key_of(typed)))
    ):
        return word
    return declined_participle(first) or first.lexeme.lemma


def _have_one_lemma(analyses: Sequence[Analysis], word: str) -> bool:
    """Tell whether the order of a word's readings cannot matter, so that they need no scores."""
    lemma = analyses[0].lexeme.lemma
    for analysis in analyses:
        if analysis.lexeme.lemma != lemma or (analysis.origin in _RANKED and lemma != word):
            return False
    return True


def exported_lemma(
    view: View, form: str, capitals: Capitals, origins: Collection[Origin] = ESTABLISHED_ORIGINS
) -> str | None:
    """Return the lemma of a form's first reading of these origins. A function word stays itself."""
    analyses = [a for a in known_readings(view, form, key_of(form)) if a.origin in origins]
    if len(analyses) > 1 and not _have_one_lemma(analyses, form):
        analyses = weighed(view, form, analyses, capitals, None)
    if not analyses:
        return None
    return form if analyses[0].origin is Origin.CLOSED else analyses[0].lexeme.lemma


def declined_participle(analysis: Analysis) -> str | None:
    """Return the bare participle if a verb's form can only be a participle used as an adjective.

    It is then the lemma: gekauften gives gekauft, and laufende gives laufend.
    """
    lexeme, form = analysis.lexeme, analysis.form
    if lexeme.pos != VERB or lexeme.lemma == form or not _PARTICIPLE_END.search(form):
        return None
    tags = inflection.tags(lexeme, form)
    if tags and tags <= _ADJECTIVE_TAGS:
        return next(iter(tags_of(analysis).values())).lemma
    return None


def is_mere_guess(analysis: Analysis, word: str) -> bool:
    """Tell whether only a word's last letters suggest the reading, too weakly to change it."""
    if analysis.origin is not Origin.ENDING:
        return False
    return word.islower() or analysis.score <= _SURE_ENDING
