"""Answers as JSON records and as wording, and the files that they are written to."""
