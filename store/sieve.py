"""A bit for each form of the seed, the entries and the decisions, at the place of its hash.

Most strings that the head finder tries are no word, and one bit says so sooner than three tables.
Bits are only ever added, so a set one proves nothing. The sizes of the three tables stand beside
the bits, since a program of an earlier version that still has the store open adds none.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from itertools import chain, filterfalse, islice
from typing import Any
from zlib import crc32

from .tables import Table, number_key, text_key
from .transaction import TableGroup, Transaction

_CHUNK_BYTES = 2000  # two fill a page
_BIT_SHIFT = 29  # a hash's highest bits choose the bit, and its lowest the byte
_BITS_A_FORM = 12  # at least, when it is built; one string in so many then passes by chance
_FEW_QUESTIONS = 500  # a lookup asks fewer, and is spared the loading
_ALL_SET = b"\xff"
_CROWDED = 6  # with fewer bits for each form, it is built again
_SIZES_KEY = b"\0"  # sorts before the chunks' numbers


class Sieve(TableGroup):
    def __init__(self, txn: Transaction, memory: dict[str, Any]) -> None:
        super().__init__(txn)
        self._memory = memory

    @cached_property
    def may_have(self) -> Callable[[str], int]:
        """A test of a form in lower case. It is false only if no table has that form."""
        memory = self._memory
        bits: bytes = memory.get("bits", b"")
        last, load = len(bits) - 1, partial(_bits, self._txn)

        def may_have(form: str) -> int:
            nonlocal bits, last
            if not bits:
                memory["questions"] = asked = memory.get("questions", 0) + 1
                if asked <= _FEW_QUESTIONS:
                    return True
                bits = memory["bits"] = memory.get("bits") or load()
                last = len(bits) - 1
            code = crc32(form.encode("utf-8", "surrogatepass"))
            return bits[code & last] >> (code >> _BIT_SHIFT) & 1

        return may_have

    def missed_forms(self) -> Iterator[str]:
        """Yield the forms that it wrongly holds back."""
        may_have = Sieve(self._txn, {"bits": _bits(self._txn)}).may_have
        forms = (key.decode("utf-8", "surrogatepass") for key in self._forms())
        return filterfalse(may_have, forms)

    def _forms(self) -> Iterator[bytes]:
        return chain.from_iterable(map(self._txn.keys, _indexes(self._txn)))


class SieveWriter(Sieve):
    def __init__(self, txn: Transaction) -> None:
        super().__init__(txn, {"bits": _ALL_SET})  # the stored ones lag until `catch_up`
        self._was_current = _is_current(txn)

    def catch_up(self) -> None:
        """Add the forms that this transaction has changed."""
        txn, table, indexes = self._txn, self._tables.sieve, _indexes(self._txn)
        if txn.changed.isdisjoint(indexes):
            return
        sizes, size = _sizes(txn), self._size()
        is_crowded = 8 * size <= _CROWDED * sum(sizes)
        if is_crowded or not self._was_current or not txn.cleared.isdisjoint(indexes):
            self.rebuild()
            return
        for at, bit in _places(map(text_key, txn.changed_forms), size):
            number, at = divmod(at, _CHUNK_BYTES)
            chunk = self._get(key := number_key(number), b"", table)
            if not chunk[at] & bit:
                changed = chunk[:at] + bytes([chunk[at] | bit]) + chunk[at + 1 :]
                txn.save_packed(table, [(key, changed)])
        txn.save(table, _SIZES_KEY, sizes)

    def rebuild(self) -> None:
        txn, table, sizes = self._txn, self._tables.sieve, _sizes(self._txn)
        bits = bytearray(1 << (_BITS_A_FORM * sum(sizes) // 8).bit_length())
        for at, bit in _places(self._forms(), len(bits)):
            bits[at] |= bit
        starts = range(0, len(bits), _CHUNK_BYTES)
        txn.clear(table)
        txn.save(table, _SIZES_KEY, sizes)
        txn.append(table, 0, [bytes(bits[at : at + _CHUNK_BYTES]) for at in starts])

    def _size(self) -> int:
        cursor = self._txn.cursor(self._tables.sieve)
        if not cursor.last():
            return 0
        return int.from_bytes(cursor.key()) * _CHUNK_BYTES + len(cursor.value())


def _indexes(txn: Transaction) -> tuple[Table, ...]:
    return txn.tables.seed_forms, txn.tables.entry_forms, txn.tables.decision_forms


def _sizes(txn: Transaction) -> list[int]:
    return list(map(txn.size, _indexes(txn)))


def _is_current(txn: Transaction) -> bool:
    return list(txn.load(txn.tables.sieve, _SIZES_KEY, ())) == _sizes(txn)


def _bits(txn: Transaction) -> bytes:
    if not _is_current(txn):
        return _ALL_SET
    return b"".join(islice(txn.cursor(txn.tables.sieve).iternext(keys=False, values=True), 1, None))


def _places(forms: Iterable[bytes], size: int) -> Iterator[tuple[int, int]]:
    """Yield each form's byte, and the value of its bit."""
    last = size - 1
    return ((code & last, 1 << (code >> _BIT_SHIFT)) for code in map(crc32, forms))
