"""The version of a store's format, and the migration from earlier ones.

Format 2 adds tables, and fields at the end of records. What format 1 wrote stays valid, so no
record is rewritten: a missing table reads as empty, and a missing field has a default.
"""

import lmdb
import msgpack

from .tables import Table, unpack

FORMAT_VERSION = 2
FORMAT_KEY = b"format"


def format_of(txn: "lmdb.Transaction[bytes]", meta: Table) -> int | None:
    packed = txn.get(FORMAT_KEY, db=meta)
    return None if packed is None else int(unpack(packed))


def mark_current(txn: "lmdb.Transaction[bytes]", meta: Table) -> None:
    """Declare the present format, once all its tables exist. Earlier releases then refuse it."""
    if (format_of(txn, meta) or 0) < FORMAT_VERSION:
        txn.put(FORMAT_KEY, msgpack.packb(FORMAT_VERSION), db=meta)
