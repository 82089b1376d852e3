"""The only code that knows LMDB and msgpack."""

from .batch import MAX_SOURCES, Batch, Origin, Quotations, paragraph_digest
from .errors import StoreError
from .feeds import Article, FileStamp, Source, SourceKind, mark_of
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
