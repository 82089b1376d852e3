"""Reading documents from files, folders, feeds and web pages."""

from .document import Document, Problem

__all__ = ["Document", "Problem"]
