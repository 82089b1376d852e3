"""Whatever changes the lexicon."""
