"""Counts per word type, the marks on those that wait for the learner, and the seen paragraphs."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, repeat
from typing import Any

from msgpack import unpackb

from ..learner.evidence import Evidence, has_grown
from .tables import (
    LARGEST_BYTE_COUNT,
    MAX_KEY_BYTES,
    Transaction,
    storable,
    unpack,
    word_key,
    word_of,
)

_SERIAL = b"serial"


class EvidenceView(Transaction):
    def evidence(self, word: str) -> Evidence | None:
        packed = self._get(word_key(word), None, self._tables.evidence)
        return None if packed is None else Evidence(*unpackb(packed, strict_map_key=False))

    def words_ending_in(self, word: str, limit: int) -> list[str]:
        """Return longer word types that end in `word`, the first `limit` in the store's order."""
        ending = word_key(word) if word else b""
        cursor = self._txn.cursor(self._tables.evidence)
        if len(ending) >= MAX_KEY_BYTES or not cursor.set_range(ending + b"\0"):
            return []
        found = []
        for key in islice(cursor.iternext(keys=True, values=False), limit):
            if not key.startswith(ending):
                break
            found.append(word_of(key))
        return found

    def words(self) -> Iterator[str]:
        """Yield every word type, ordered from its last letter backwards."""
        return map(word_of, self._keys(self._tables.evidence))

    def words_counted(self, least: int) -> Iterator[str]:
        """Yield the word types that occur at least so often, and above 127 some more."""
        first_byte = min(least, LARGEST_BYTE_COUNT)  # of TF, so nothing is unpacked
        cursor = self._txn.cursor(self._tables.evidence)
        return (word_of(key) for key, packed in cursor if packed[1] >= first_byte)

    def has_seen(self, digest: bytes) -> bool:
        """Tell whether the paragraph with this digest has been counted."""
        return self._get(digest, None, self._tables.seen) is not None

    def dirty(self, limit: int | None = None) -> list[str]:
        return [word_of(key) for key in islice(self._keys(self._tables.dirty), limit)]

    @property
    def dirty_count(self) -> int:
        return self._size(self._tables.dirty)

    @property
    def version(self) -> int:
        """A number that changes with every commit, for those who cache what they read."""
        return self._txn.id()

    @property
    def serial(self) -> int:
        """The number of the newest dirty marks."""
        serial: int = self._load(self._tables.meta, _SERIAL, 0)
        return serial


class EvidenceWriter(EvidenceView):
    def mark_dirty(self, words: Iterable[str]) -> None:
        self._mark_dirty(sorted(filter(storable, map(word_key, words))))

    def clean(self, words: Iterable[str], up_to_serial: int | None = None) -> None:
        """Remove dirty marks, but keep those set after the view that had `up_to_serial`."""
        table, delete = self._tables.dirty, self._txn.delete
        if up_to_serial is None:
            up_to_serial = self.serial
        for key in map(word_key, words):
            mark = self._get(key, None, table)
            if mark is not None and unpack(mark) <= up_to_serial:
                delete(key, db=table)

    def _mark_dirty(self, keys: Iterable[bytes]) -> None:
        serial = self.serial + 1
        self._save(self._tables.meta, _SERIAL, serial)
        self._save_packed(self._tables.dirty, zip(keys, repeat(self._pack(serial))))

    def _mark_seen(self, digests: Iterable[bytes]) -> None:
        self._save_packed(self._tables.seen, zip(sorted(digests), repeat(b"")))

    def _add_evidence(self, keys: Sequence[bytes], counts: Sequence[bytes]) -> int:
        """Add packed counts, mark the types that have grown, and return how many are new."""
        table, pack = self._tables.evidence, self._packer.pack
        known = self._size(table)
        sums, grown = [], []
        for key, old, new in zip(keys, map(self._txn.cursor(table).get, keys), counts, strict=True):
            if old is None:
                sums.append(new)
                grown.append(key)
                continue
            total = unpackb(old, strict_map_key=False)
            tf, cf = total[:2]
            sums.append(pack(_add(total, new)))
            if has_grown(tf, total[0]) or has_grown(cf, total[1]):
                grown.append(key)
        self._save_packed(table, zip(keys, sums, strict=True))
        self._mark_dirty(grown)
        return self._size(table) - known


def _add(total: list[Any], new: bytes) -> list[Any]:
    """Add a packed record to an unpacked one. Their fields are counts or maps of counts."""
    for position, added in enumerate(unpackb(new, strict_map_key=False)):
        if not added:
            continue
        if type(added) is int:
            total[position] += added
            continue
        counts = total[position]
        for name in added:
            counts[name] = counts.get(name, 0) + added[name]
    return total
