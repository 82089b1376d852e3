"""Learns verbs and adjectives from lower-case occurrences, in the same steps as nouns."""
