"""What a word is likely to be that the text has shown too seldom for the learner."""

from collections.abc import Sequence
from functools import cache

from ...grammar.inflection.noun_classes import NAME_CLASS
from ...grammar.lexeme import CLOSED_CLASS, NAME, Lexeme
from ...learner.evidence import Evidence
from ...store import View
from ..analyses import SURE, Analysis, Origin
from ..noun_numbers import cell_bits, cells_of_cues
from ..spellings import key_of

_STRAY_CUE = 0.1  # cues are noisy, so one that disagrees does not veto a guess
_MOST_STRAYS = 3
# How often a rare word that never follows a determiner or an adjective is a name.
_BARE_NAME = 0.85
_BARE_COMPOUND_NAME = 0.4
_UNGUESSED_NAME = 0.5  # it has a determiner, but resembles no noun
_SHORTEST_GENITIVE = 5
_BEFORE_GENITIVE = "bdfghklmnprt"  # where the text has neither form, the letters decide
_OTHER = "X"  # the tag of a word of no known class


def is_capitalised(evidence: Evidence) -> bool:
    """Tell whether the text mostly gives a word a capital, and not only to start sentences."""
    starts_sentences = 2 * evidence.ssf > evidence.cf and evidence.cf < evidence.tf
    return not starts_sentences and 2 * evidence.cf >= evidence.tf


def is_bare(evidence: Evidence) -> bool:
    """Tell whether a word never follows a determiner or an adjective."""
    return _noun_cues().isdisjoint(evidence.cues)


@cache
def _noun_cues() -> frozenset[int]:
    from ...grammar.context.cues import CUES  # slow to load, and an unseen word has no cues

    return frozenset(number for number, cue in enumerate(CUES) if cue.has_determiner or cue.ending)


def by_cues(
    view: View, word: str, evidence: Evidence, guesses: Sequence[Analysis]
) -> list[Analysis]:
    """Weigh the guesses from a word's spelling by its cues, and against its being a name."""
    weights = [guess.confidence * _agreement(guess, evidence) for guess in guesses]
    total = sum(weights) + max(0, 1 - sum(guess.confidence for guess in guesses))
    name = _name_chance(evidence, guesses)
    found = [
        guess._replace(confidence=(1 - name) * weight / total)
        for guess, weight in zip(guesses, weights, strict=True)
    ]
    return [*found, as_name(view, word, name)] if name else found


def as_name(view: View, word: str, confidence: float) -> Analysis:
    """Read a word as a name."""
    lexeme = Lexeme(name_lemma(view, word), NAME, (NAME_CLASS,))
    return Analysis(lexeme, key_of(word), Origin.USAGE, confidence, "not used as a noun")


def name_lemma(view: View, word: str) -> str:
    """Return an unlisted name's lemma. Schröders is a genitive if Schröder is commoner."""
    if len(word) < _SHORTEST_GENITIVE or word[-1] != "s" or word[-2] in "sßxz":
        return word
    stem, own = (view.evidence.get(key_of(form)) for form in (word[:-1], word))
    if not stem and not own:
        return word[:-1] if word[-2] in _BEFORE_GENITIVE else word
    return word[:-1] if stem and stem.cf > (own.cf if own else 0) else word


def as_written(key: str) -> Analysis:
    """Read a word that the text has in lower case as one that does not inflect."""
    lexeme = Lexeme(key, _OTHER, (CLOSED_CLASS,))
    return Analysis(lexeme, key, Origin.USAGE, SURE, "used in lower case")


def _name_chance(evidence: Evidence, guesses: Sequence[Analysis]) -> float:
    if not is_bare(evidence):
        return 0 if guesses else _UNGUESSED_NAME
    by_ending = all(guess.origin is Origin.ENDING for guess in guesses)
    return _BARE_NAME if by_ending else _BARE_COMPOUND_NAME


def _agreement(guess: Analysis, evidence: Evidence) -> float:
    if not evidence.cues:
        return 1
    _, cells = cell_bits(guess.lexeme, guess.form)
    allowed = cells_of_cues()
    strays = sum(count for cue, count in evidence.cues.items() if not cells & allowed[cue])
    return _STRAY_CUE ** min(strays, _MOST_STRAYS)
