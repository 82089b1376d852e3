"""German as tables and pure functions."""
