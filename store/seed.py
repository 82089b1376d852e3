"""The seed's lexemes, and the index of their forms."""

from collections.abc import Iterator, Sequence
from itertools import repeat, starmap

from ..grammar.inflection import forms
from ..grammar.lexeme import Lexeme
from .records import lexeme_record
from .tables import MAX_KEY_BYTES, storable, text_key, unpack
from .transaction import TableGroup

VERSION_KEY = b"seed_version"
_LONGEST_LETTER = 4  # bytes in UTF-8


class SeedTables(TableGroup):
    def with_form(self, word: str) -> Sequence[Lexeme]:
        """Return the seed's lexemes that have this form, which is in lower case."""
        packed = self._get(text_key(word), None, self._tables.seed_forms)
        return () if packed is None else tuple(starmap(Lexeme, unpack(packed)))

    def all(self) -> Iterator[Lexeme]:
        """Yield the seed in the order of `Lexeme.key`."""
        return starmap(Lexeme, self._txn.values(self._tables.seed))

    @property
    def size(self) -> int:
        return self._txn.size(self._tables.seed)

    @property
    def version(self) -> bytes | None:
        """A value that changes whenever the seed is replaced."""
        return self._get(VERSION_KEY, None, self._tables.meta)


class SeedWriter(SeedTables):
    def replace(self, lexemes: Sequence[Lexeme]) -> None:
        """Swap the lexemes for these, which are in the order of their keys."""
        records = list(map(self._txn.pack, map(lexeme_record, lexemes)))
        self._txn.clear(self._tables.seed)
        self._txn.append(self._tables.seed, 0, records)
        self._index_forms(lexemes, records)

    def rebuild_index(self) -> None:
        records = list(self._txn.cursor(self._tables.seed).iternext(keys=False, values=True))
        self._index_forms([Lexeme(*unpack(record)) for record in records], records)

    def _index_forms(self, lexemes: Sequence[Lexeme], records: Sequence[bytes]) -> None:
        """Map each form to its lexemes. Most have one, so they can share one packed value."""
        array_of = self._txn.packer.pack_array_header
        one = array_of(1)
        values: dict[str, bytes] = {}
        shared: dict[str, list[bytes]] = {}
        claim = values.setdefault
        for lexeme, record in zip(lexemes, records, strict=True):
            value = one + record
            for form in forms(lexeme):
                if (first := claim(form := form.lower(), value)) is not value:
                    found = shared.setdefault(form, [first[len(one) :]])
                    if found[-1] is not record:
                        found.append(record)
        values.update((form, array_of(len(r)) + b"".join(r)) for form, r in shared.items())
        ordered = sorted(values)
        if max(map(len, ordered), default=0) * _LONGEST_LETTER > MAX_KEY_BYTES or "" in values:
            ordered = [form for form in ordered if storable(text_key(form))]
        keys = map(str.encode, ordered, repeat("utf-8"), repeat("surrogatepass"))
        self._txn.clear(self._tables.seed_forms)
        items = zip(keys, map(values.__getitem__, ordered), strict=True)
        self._txn.save_packed(self._tables.seed_forms, items, append=True)
        self._txn.save(self._tables.meta, VERSION_KEY, self._txn.lmdb.id())
