"""What the text has shown of a word type: integer counts that add up."""

from dataclasses import dataclass, field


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
