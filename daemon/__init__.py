"""Writing the lexicon: ingest, learning and settings."""
