"""Verbs and adjectives: the same steps as for nouns, on the lower-case occurrences."""
