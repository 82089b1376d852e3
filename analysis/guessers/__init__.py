"""Readings for words that the lexicon lacks."""
