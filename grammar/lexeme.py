"""A word as a dictionary lists it."""

from dataclasses import dataclass

NOUN = "NOUN"
NAME = "PROPN"
VERB = "VERB"
ADJECTIVE = "ADJ"


@dataclass(frozen=True, slots=True)
class Lexeme:
    """A lemma of one gender. It has several classes if it has several plurals (Worte, Wörter)."""

    lemma: str
    pos: str
    classes: tuple[str, ...]
    frequency: int = 0  # bit length of its count in a reference corpus; 0 if unknown

    @property
    def gender(self) -> str | None:
        """A noun's class starts with its gender; plural-only nouns and names have none."""
        if self.pos == NOUN and self.classes[0][0] in "mfn":
            return self.classes[0][0]
        return None

    @property
    def key(self) -> tuple[str, str, str]:
        """What tells one lexeme from another, and the order in which they are listed."""
        return self.lemma, self.pos, self.gender or ""
