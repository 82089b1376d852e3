"""Reading documents from files, folders, feeds and web pages."""

from typing import TYPE_CHECKING

__all__ = ["Document", "Problem"]

if TYPE_CHECKING:
    from .document import Document, Problem
else:

    def __getattr__(name):
        """Import the records on first use. Every command loads this file, for the settings."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from . import document

        return getattr(document, name)
