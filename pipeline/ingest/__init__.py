"""From documents to stored counts, and taking them out again."""
