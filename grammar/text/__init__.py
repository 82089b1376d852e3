"""Text into paragraphs, tokens and sentences."""
