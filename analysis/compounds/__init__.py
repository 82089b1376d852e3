"""Splitting compounds into their parts."""
