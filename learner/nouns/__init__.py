"""From the counts of capitalised words to verdicts on nouns and names."""
