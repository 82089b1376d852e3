"""Words in their sentences: a sequence model chooses among the lexicon's readings."""

from .tagger import Tagged, Tagger

__all__ = ["Tagged", "Tagger"]
