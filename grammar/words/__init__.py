"""The closed word classes, as tables."""
