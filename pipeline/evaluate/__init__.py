"""Measuring the learner on words that were hidden from its seed."""
