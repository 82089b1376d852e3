"""One LMDB transaction, with the ways to read and write msgpack records in it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import repeat
from typing import Any

import lmdb
import msgpack

from .tables import NUMBER_BYTES, Table, Tables, unpack


class Transaction:
    def __init__(self, txn: "lmdb.Transaction[bytes]", tables: Tables) -> None:
        self.lmdb = txn
        self.tables = tables
        self.get = txn.get
        self.cursor = txn.cursor
        self.packer = msgpack.Packer(buf_size=1024)
        self.pack: Callable[[object], bytes] = self.packer.pack
        self.changed: set[Table] = set()  # by the methods below
        self.cleared: set[Table] = set()
        self.changed_forms: set[str] = set()  # of changed entries, amendments and decisions

    def has(self, table: Table, key: bytes) -> bool:
        return self.get(key, None, table) is not None

    def present(self, table: Table, keys: Iterable[bytes]) -> list[bytes]:
        """Return those of the keys that the table has; quicker than asking for each."""
        return [key for key, _ in self.cursor(table).getmulti(list(keys))]

    def load(self, table: Table, key: bytes, default: Any = None) -> Any:
        packed = self.get(key, None, table)
        return default if packed is None else unpack(packed)

    def save(self, table: Table, key: bytes, value: object) -> None:
        self.changed.add(table)
        self.lmdb.put(key, self.pack(value), db=table)

    def add(self, table: Table, key: bytes, packed: bytes) -> bool:
        """Store a packed value unless the key is there, and tell whether it was stored."""
        self.changed.add(table)
        return self.lmdb.put(key, packed, overwrite=False, db=table)

    def save_packed(
        self, table: Table, items: Iterable[tuple[bytes, bytes]], *, append: bool = False
    ) -> None:
        """Store packed values. `append` fills pages to the brim, but needs ascending keys."""
        self.changed.add(table)
        consumed, added = self.cursor(table).putmulti(items, append=append)
        if consumed != added:
            raise lmdb.Error("keys were appended out of order")

    def delete(self, table: Table, key: bytes) -> bool:
        self.changed.add(table)
        return self.lmdb.delete(key, db=table)

    def clear(self, table: Table) -> None:
        self.changed.add(table)
        self.cleared.add(table)
        self.lmdb.drop(table, delete=False)

    def size(self, table: Table) -> int:
        return self.lmdb.stat(table)["entries"]

    def keys(self, table: Table) -> Iterator[bytes]:
        return self.cursor(table).iternext(keys=True, values=False)

    def values(self, table: Table, first_key: bytes = b"") -> Iterator[Any]:
        cursor = self.cursor(table)
        found = cursor.set_range(first_key)  # an empty key stands for the first
        return map(unpack, cursor.iternext(keys=False, values=True) if found else ())

    def next_number(self, table: Table) -> int:
        """Return the number after the last of a table whose keys are numbers."""
        cursor = self.cursor(table)
        return int.from_bytes(cursor.key()) + 1 if cursor.last() else 0

    def append(self, table: Table, first_number: int, records: Sequence[bytes]) -> None:
        """Store packed records under consecutive numbers."""
        numbers = range(first_number, first_number + len(records))
        keys = map(int.to_bytes, numbers, repeat(NUMBER_BYTES))
        self.save_packed(table, zip(keys, records, strict=True), append=True)


class TableGroup:
    """Tables that belong together, as one transaction sees them."""

    def __init__(self, txn: Transaction) -> None:
        self._txn = txn
        self._tables = txn.tables
        self._get = txn.get
