"""The seed's frequencies as a text to compare with, for a store that has no other."""

from ...grammar.lexeme import Lexeme
from ...store import View

SEED_WORDS = 27_000_000  # of the text in which the bundled seed's frequencies were counted


def seed_count(lexeme: Lexeme) -> float:
    """Return the middle of the counts that a lexeme's frequency stands for; 0 if it has none."""
    return 0.75 * (1 << lexeme.frequency) if lexeme.frequency else 0.0


def least_seed_count(view: View, word: str) -> float:
    """Return the count of the rarest listed lexeme that has a form."""
    return min(map(seed_count, view.listed.with_form(word)), default=0.0)
