"""A bit for each form of the seed, the entries and the decisions, at the place of its hash.

Most strings that the head finder tries are no word, and one bit says so sooner than three tables.
Bits are only ever added, so a set one proves nothing.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import chain
from zlib import crc32

from .tables import Table, number_key, text_key
from .transaction import TableGroup, Transaction

_CHUNK_BYTES = 2000  # two fill a page
_BIT_SHIFT = 29  # a hash's highest bits choose the bit, and its lowest the byte
_BITS_A_FORM = 12  # at least, when it is built; one string in so many then passes by chance
_CROWDED = 6  # with fewer bits for each form, it is built again


class Sieve(TableGroup):
    def __init__(self, txn: Transaction, memory: dict[str, bytes]) -> None:
        super().__init__(txn)
        self._memory = memory

    @cached_property
    def may_have(self) -> Callable[[str], int]:
        """A test of a form in lower case. It is false only if no table has that form."""
        if not (bits := self._bits()):  # an earlier format has none
            return lambda _: True
        last = len(bits) - 1

        def may_have(form: str) -> int:
            code = crc32(form.encode("utf-8", "surrogatepass"))
            return bits[code & last] >> (code >> _BIT_SHIFT) & 1

        return may_have

    def missed_forms(self) -> Iterator[str]:
        """Yield the forms that it wrongly holds back."""
        forms = (key.decode("utf-8", "surrogatepass") for key in self._forms())
        return (form for form in forms if not self.may_have(form))

    def _bits(self) -> bytes:
        if "bits" not in self._memory:
            chunks = self._txn.cursor(self._tables.sieve).iternext(keys=False, values=True)
            self._memory["bits"] = b"".join(chunks)
        return self._memory["bits"]

    @property
    def _indexes(self) -> tuple[Table, ...]:
        return self._tables.seed_forms, self._tables.entry_forms, self._tables.decision_forms

    def _forms(self) -> Iterator[bytes]:
        return chain.from_iterable(map(self._txn.keys, self._indexes))


class SieveWriter(Sieve):
    def __init__(self, txn: Transaction) -> None:
        super().__init__(txn, {"bits": b""})  # the stored ones lag until `catch_up`

    def catch_up(self) -> None:
        """Add the forms that this transaction has changed."""
        txn = self._txn
        if txn.changed.isdisjoint(self._indexes):
            return
        forms, size = sum(map(txn.size, self._indexes)), self._size()
        if 8 * size > _CROWDED * forms and txn.cleared.isdisjoint(self._indexes):
            self._add(map(text_key, txn.changed_forms), size)
            return
        size = 1 << (_BITS_A_FORM * forms // 8).bit_length()
        sizes = (min(size - start, _CHUNK_BYTES) for start in range(0, size, _CHUNK_BYTES))
        txn.clear(self._tables.sieve)
        txn.append(self._tables.sieve, 0, list(map(bytes, sizes)))
        self._add(self._forms(), size)

    def _size(self) -> int:
        cursor = self._txn.cursor(self._tables.sieve)
        if not cursor.last():
            return 0
        return int.from_bytes(cursor.key()) * _CHUNK_BYTES + len(cursor.value())

    def _add(self, forms: Iterable[bytes], size: int) -> None:
        table = self._tables.sieve
        chunks: dict[int, bytearray] = {}
        for code in map(crc32, forms):
            number, at = divmod(code & size - 1, _CHUNK_BYTES)
            if number not in chunks:
                chunks[number] = bytearray(self._get(number_key(number), b"", table))
            chunks[number][at] |= 1 << (code >> _BIT_SHIFT)
        items = ((number_key(number), bytes(chunks[number])) for number in sorted(chunks))
        changed = [(key, bits) for key, bits in items if bits != self._get(key, b"", table)]
        self._txn.save_packed(table, changed)
