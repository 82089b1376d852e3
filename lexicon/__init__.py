"""Reading the lexicon."""
