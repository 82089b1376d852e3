"""Words in their sentences: a sequence model chooses among the lexicon's readings."""

from .separable import rejoined
from .tagger import Tagger
from .tokens import Tagged

__all__ = ["Tagged", "Tagger", "rejoined"]
