"""Files, folders, feeds and pages in, documents out."""

from .document import Document, Problem

__all__ = ["Document", "Problem"]
