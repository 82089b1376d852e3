"""The main text of a page, and whether a text is German."""
