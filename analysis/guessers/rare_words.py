"""What a word is likely to be that the text has shown too seldom for the learner."""

from collections.abc import Sequence

from ...grammar import inflection
from ...grammar.context.cues import CUES
from ...grammar.inflection.cell_sets import CellSet
from ...grammar.inflection.cells import CELLS
from ...grammar.inflection.noun_classes import NAME_CLASS
from ...grammar.lexeme import NAME, Lexeme
from ...learner.evidence import Evidence
from .nouns import Guess

_STRAY_CUE = 0.1  # cues are noisy, so one that disagrees does not veto a guess
_MOST_STRAYS = 3
# How often a rare word that never follows a determiner or an adjective is a name.
_BARE_NAME = 0.85
_BARE_COMPOUND_NAME = 0.4
_UNGUESSED_NAME = 0.5  # it has a determiner, but resembles no noun


def candidates(word: str, evidence: Evidence, guesses: Sequence[Guess]) -> list[Guess]:
    """Weigh the guesses from a word's spelling by its cues, and against its being a name."""
    starts_sentences = 2 * evidence.ssf > evidence.cf and evidence.cf < evidence.tf
    if starts_sentences or 2 * evidence.cf < evidence.tf:
        return []
    weights = [guess.confidence * _agreement(guess.lexeme, word, evidence) for guess in guesses]
    total = sum(weights) + max(0, 1 - sum(guess.confidence for guess in guesses))
    name = _name_chance(evidence, guesses)
    found = [
        Guess(guess.lexeme, (1 - name) * weight / total, guess.reason)
        for guess, weight in zip(guesses, weights, strict=True)
    ]
    if name:
        found.append(Guess(Lexeme(word, NAME, (NAME_CLASS,)), name, "not used as a noun"))
    return sorted(found, key=lambda guess: -guess.confidence)


def _name_chance(evidence: Evidence, guesses: Sequence[Guess]) -> float:
    if any(CUES[cue].has_determiner or CUES[cue].ending for cue in evidence.cues):
        return 0 if guesses else _UNGUESSED_NAME
    by_ending = all(guess.reason.startswith("ending") for guess in guesses)
    return _BARE_NAME if by_ending else _BARE_COMPOUND_NAME


def _agreement(lexeme: Lexeme, word: str, evidence: Evidence) -> float:
    # A word that is no form of the lexeme may be an old spelling of one, in any cell.
    cells = CellSet.of_cells(lexeme.gender, inflection.readings(lexeme, word) or CELLS)
    strays = sum(count for cue, count in evidence.cues.items() if not CUES[cue].cells & cells)
    return _STRAY_CUE ** min(strays, _MOST_STRAYS)
