"""The only code that knows LMDB and msgpack."""

from .batch import MAX_SOURCES, Batch, Origin, Quotations, paragraph_digest
from .environment import FORMAT_VERSION
from .errors import StoreError
from .records import Change, ChangeKind, Day, DecisionKind, Event, Provenance, Quotation, Totals
from .store import Store, View, Writer
from .watching import Article, FileStamp, Source, SourceKind, mark_of

__all__ = [
    "FORMAT_VERSION",
    "MAX_SOURCES",
    "Article",
    "Batch",
    "Change",
    "ChangeKind",
    "Day",
    "DecisionKind",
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
