"""When and where words are used: curves, trends, and the terms of a collection."""
