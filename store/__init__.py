"""The only code that knows LMDB and msgpack."""

from .batch import MAX_SOURCES, Batch, Origin, Quotations, paragraph_digest
from .environment import FORMAT_VERSION
from .errors import StoreError
from .records import Change, ChangeKind, Day, Event, Provenance, Quotation, Totals
from .store import Store, View, Writer

__all__ = [
    "FORMAT_VERSION",
    "MAX_SOURCES",
    "Batch",
    "Change",
    "ChangeKind",
    "Day",
    "Event",
    "Origin",
    "Provenance",
    "Quotation",
    "Quotations",
    "Store",
    "StoreError",
    "Totals",
    "View",
    "Writer",
    "paragraph_digest",
]
