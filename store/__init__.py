"""The only code that knows LMDB and msgpack."""

from typing import TYPE_CHECKING

from .batch import MAX_SOURCES, Batch, Origin, Quotations, paragraph_digest
from .errors import StoreError
from .formats import FORMAT_VERSION
from .records import (
    NO_USE,
    ChangeKind,
    Day,
    DecisionKind,
    EntryChange,
    Event,
    Provenance,
    Quotation,
    Size,
    Totals,
    Use,
)
from .store import Store
from .views import View, Writer

__all__ = [
    "FORMAT_VERSION",
    "MAX_SOURCES",
    "NO_USE",
    "Article",
    "Batch",
    "ChangeKind",
    "Day",
    "DecisionKind",
    "EntryChange",
    "Event",
    "FileStamp",
    "Origin",
    "Provenance",
    "Quotation",
    "Quotations",
    "Size",
    "Source",
    "SourceKind",
    "Store",
    "StoreError",
    "Totals",
    "Use",
    "View",
    "Writer",
    "mark_of",
    "paragraph_digest",
]

if TYPE_CHECKING:
    from .feeds import Article, FileStamp, Source, SourceKind, mark_of
else:

    def __getattr__(name):
        """Import the records of feeds on first use, since they would slow a lookup's start."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from . import feeds

        return getattr(feeds, name)
