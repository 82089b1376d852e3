"""File formats: telling them apart, and one reader for each."""
