"""Questions about the lexicon: explain, inflect, search, review and export."""
