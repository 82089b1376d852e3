"""Counts per word type, and the digests of the paragraphs that they come from."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice, takewhile
from typing import Any

from msgpack import unpackb

from ..grammar.records import new_record
from ..learner.evidence import CaseCounts, Evidence, has_grown
from .dirty import DirtyMarksWriter
from .tables import LARGEST_BYTE_COUNT, MAX_KEY_BYTES, word_key, word_of, words_of
from .transaction import TableGroup, Transaction

_TF, _CF = 0, 1  # positions in a record, which has the fields of `Evidence`
_as_counts = partial(new_record, CaseCounts)


class EvidenceTables(TableGroup):
    def get(self, word: str) -> Evidence | None:
        packed = self._get(word_key(word), None, self._tables.evidence)
        return None if packed is None else Evidence(*unpackb(packed, strict_map_key=False))

    def counts(self, word: str) -> CaseCounts | None:
        """Return only the first fields of `get`, which is several times cheaper."""
        packed = self._get(word_key(word), None, self._tables.evidence)
        return None if packed is None else _case_counts(packed)

    def counts_of(self, words: Iterable[str]) -> list[tuple[str, CaseCounts]]:
        """Return those of the words that the text has shown, each with its `counts`."""
        get, table = self._get, self._tables.evidence
        return [
            (w, _case_counts(packed)) for w in words if (packed := get(word_key(w), None, table))
        ]

    def among(self, words: Iterable[str]) -> set[str]:
        """Return those of the words that the text has shown."""
        return set(map(word_of, self._txn.present(self._tables.evidence, map(word_key, words))))

    def words_ending_in(self, word: str, limit: int) -> list[str]:
        """Return longer word types that end in `word`, the first `limit` in the store's order."""
        ending = word_key(word) if word else b""
        cursor = self._txn.cursor(self._tables.evidence)
        if len(ending) >= MAX_KEY_BYTES or not cursor.set_range(ending + b"\0"):
            return []
        if not cursor.key().startswith(ending):  # as for most
            return []
        beyond = ending + b"\xff"  # is no UTF-8
        keys = takewhile(beyond.__gt__, cursor.iternext(keys=True, values=False))
        return words_of(list(islice(keys, limit)))

    def words(self) -> Iterator[str]:
        """Yield every word type, ordered from its last letter backwards."""
        return map(word_of, self._txn.keys(self._tables.evidence))

    def words_counted(self, least: int, after: str = "") -> Iterator[str]:
        """Yield the word types that occur at least so often. Above 127, some rarer ones too."""
        first_byte = min(least, LARGEST_BYTE_COUNT)  # compared with packed[1], where tf starts
        cursor = self._txn.cursor(self._tables.evidence)
        found = cursor.set_range(word_key(after) + b"\0" if after else b"")
        items = cursor.iternext() if found else ()
        return (word_of(key) for key, packed in items if packed[1] >= first_byte)

    def words_seen(self, least: int) -> Iterator[str]:
        """Yield the word types that occur at least so often, capitalised or else in lower case."""
        first_byte = min(least, LARGEST_BYTE_COUNT)  # spares unpacking the rare words
        for key, packed in self._txn.cursor(self._tables.evidence):
            if packed[1] >= first_byte:
                tf, cf, *_ = unpackb(packed, strict_map_key=False)
                if max(cf, tf - cf) >= least:
                    yield word_of(key)

    def has_seen(self, digest: bytes) -> bool:
        """Tell whether the paragraph with this digest has been counted."""
        return self._get(digest, None, self._tables.seen) is not None

    def document_of(self, digest: bytes) -> int | None:
        """Return the number of the document that brought a paragraph, unless format 1 read it."""
        packed = self._get(digest, None, self._tables.seen)
        return unpackb(packed) if packed else None


class EvidenceWriter(EvidenceTables):
    def __init__(self, txn: Transaction, dirty: DirtyMarksWriter) -> None:
        super().__init__(txn)
        self._dirty = dirty

    def put(self, key: bytes, counts: Evidence) -> None:
        totals = counts.tf, counts.cf, counts.ssf, counts.before_capital
        record = (*totals, counts.cues, counts.contexts, counts.spellings)
        self._txn.save(self._tables.evidence, key, record)

    def remove(self, key: bytes) -> None:
        """Remove a word type with its provenance and its dirty mark."""
        tables = self._tables
        for table in tables.evidence, tables.provenance, tables.dirty:
            self._txn.delete(table, key)

    def mark_seen(
        self, digests: Sequence[bytes], first_document: int, sizes: Iterable[int]
    ) -> None:
        """Mark the paragraphs of consecutive documents, which have so many each."""
        marks = []
        for document, size in enumerate(sizes, first_document):
            marks += [self._txn.pack(document)] * size
        self._txn.save_packed(self._tables.seen, sorted(zip(digests, marks, strict=True)))

    def add(self, keys: Sequence[bytes], counts: Sequence[bytes]) -> int:
        """Add packed counts, mark the types that have grown, and return how many are new."""
        table, pack = self._tables.evidence, self._txn.pack
        known = self._txn.size(table)
        sums, grown = [], []
        for key, old, new in zip(keys, map(self._txn.cursor(table).get, keys), counts, strict=True):
            if old is None:
                sums.append(new)
                grown.append(key)
                continue
            total = unpackb(old, strict_map_key=False)
            tf, cf = total[_TF], total[_CF]
            sums.append(pack(_add(total, new)))
            if has_grown(tf, total[_TF]) or has_grown(cf, total[_CF]):
                grown.append(key)
        self._txn.save_packed(table, zip(keys, sums, strict=True))
        self._dirty.mark_keys(grown)
        return self._txn.size(table) - known


def _case_counts(packed: bytes) -> CaseCounts:
    is_small = packed[1] <= LARGEST_BYTE_COUNT  # and so are the others, which are parts of it
    return _as_counts(packed[1:4] if is_small else unpackb(packed, strict_map_key=False)[:3])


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
