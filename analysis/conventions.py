"""How a word's readings become one lemma. Each convention is a function of its own."""

from collections.abc import Sequence

from ..grammar.lexeme import VERB
from ..store import View
from .analyser import analyse
from .analyses import Analysis, Origin, is_established
from .spellings import key_of
from .tags import tags_of

_SURE_ENDING = 0.9  # a guess by ending needs more than this share to change a word


def lemma_of(view: View, word: str) -> str:
    """Return the lemma of a word's first reading, or the word itself if nothing tells it."""
    analyses = analyse(view, word)
    if not analyses or analyses[0].origin is Origin.REJECTED:
        return word
    first = analyses[0]
    if is_mere_guess(first, word) and not view.evidence.get(key_of(word)):
        return word
    return declined_participle(first) or first.lexeme.lemma


def first_established(analyses: Sequence[Analysis]) -> Analysis | None:
    """Return the reading that an export states. A function word's is of its closed class."""
    return next(filter(is_established, analyses), None)


def declined_participle(analysis: Analysis) -> str | None:
    """Return the bare participle if a verb's form can only be a participle used as an adjective.

    It is then the lemma: gekauften gives gekauft, and laufende gives laufend.
    """
    lexeme = analysis.lexeme
    if lexeme.pos != VERB or lexeme.lemma == analysis.form:
        return None
    senses = tags_of(analysis)
    if senses and all(tag[0] == "A" for tag in senses):
        return next(iter(senses.values())).lemma
    return None


def is_mere_guess(analysis: Analysis, word: str) -> bool:
    """Tell whether only a word's last letters suggest the reading, too weakly to change it."""
    if analysis.origin is not Origin.ENDING:
        return False
    return word.islower() or analysis.score <= _SURE_ENDING
