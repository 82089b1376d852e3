"""Counts the words of documents, with the cues and contexts that they occur in."""
