"""Words in their sentences: a sequence model chooses among the lexicon's readings."""

from .separable import rejoined
from .tagger import Tagger, without_collections
from .tokens import Tagged

__all__ = ["Tagged", "Tagger", "rejoined", "without_collections"]
