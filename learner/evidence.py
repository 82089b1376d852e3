"""What the text has shown of a word type: integer counts that add up."""

from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

_Key = TypeVar("_Key")


@dataclass(slots=True)
class Evidence:
    """Counts for one word type, which is a word in lower case."""

    tf: int = 0  # all occurrences
    cf: int = 0  # capitalised ones
    ssf: int = 0  # capitalised ones that start a sentence
    before_capital: int = 0  # capitalised ones directly followed by a capitalised word
    cues: dict[int, int] = field(default_factory=dict)  # of capitalised ones, by cue number
    contexts: dict[int, int] = field(default_factory=dict)  # of lower-case ones, by context number
    spellings: dict[str, int] = field(default_factory=dict)  # capitalised other than Haus: LKW

    def add(self, other: "Evidence") -> None:
        """Add the other's counts to these."""
        self.tf += other.tf
        self.cf += other.cf
        self.ssf += other.ssf
        self.before_capital += other.before_capital
        _add_counts(self.cues, other.cues)
        _add_counts(self.contexts, other.contexts)
        _add_counts(self.spellings, other.spellings)

    def spelling(self, word: str) -> str:
        """Return the commonest capitalised spelling.

        A tie goes to the plain one, as in Haus, and then to the first in the alphabet.
        """
        plain = word[:1].upper() + word[1:]
        if not self.spellings:
            return plain
        commonest = min(self.spellings, key=lambda form: (-self.spellings[form], form))
        plain_count = self.cf - sum(self.spellings.values())
        return commonest if self.spellings[commonest] > plain_count else plain


class CaseCounts(NamedTuple):
    """The first fields of `Evidence`: a word type's occurrences by letter case."""

    tf: int
    cf: int
    ssf: int


def _add_counts(counts: dict[_Key, int], more: dict[_Key, int]) -> None:
    for key, count in more.items():
        counts[key] = counts.get(key, 0) + count


def has_grown(before: int, after: int) -> bool:
    """Tell whether a count has changed enough to weigh its word again.

    It has if its three highest bits differ: at each step up to 8, then every 12 to 25%.
    """
    ignored = max(0, after.bit_length() - 3)
    return before >> ignored != after >> ignored
