"""Feeds: finding them, parsing them, and lists of them."""
