"""The only code that knows LMDB and msgpack."""

from .batch import MAX_SOURCES, Batch, Origin, Quotations, paragraph_digest
from .environment import FORMAT_VERSION
from .errors import StoreError
from .feeds import Article, FileStamp, Source, SourceKind, mark_of
from .records import (
    ChangeKind,
    Day,
    DecisionKind,
    EntryChange,
    Event,
    Provenance,
    Quotation,
    Totals,
)
from .store import Store
from .views import View, Writer

__all__ = [
    "FORMAT_VERSION",
    "MAX_SOURCES",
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
    "Source",
    "SourceKind",
    "Store",
    "StoreError",
    "Totals",
    "View",
    "Writer",
    "mark_of",
    "paragraph_digest",
]
