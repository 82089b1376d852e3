"""The index for finding entries: one key for each class of a seed lexeme or a derived entry.

A key is the status, the part of speech, the class and the reversed lemma. So entries of one group
lie together, and among them those with the same ending. Beginnings are found in the tables of
forms, and frequencies in the evidence, which cost no further writes.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import repeat, takewhile
from typing import NamedTuple

from ..grammar.lexeme import Lexeme
from ..grammar.spelling import capitalised
from .seed import SeedTables
from .tables import MAX_KEY_BYTES, Table, storable, text_key, word_key, word_of
from .transaction import TableGroup

COMPLETE_KEY = b"search_index"  # absent from a store that was written without the index
_SEED = "seed"


class SearchGroup(NamedTuple):
    """The entries whose keys lie together in the index."""

    status: str
    pos: str
    class_name: str


def search_keys(status: str, lexemes: Iterable[Lexeme]) -> Iterator[bytes]:
    for lexeme in lexemes:
        lemma = lexeme.lemma
        word = lemma.lower()
        spelling = "" if lemma == capitalised(word) else lemma  # tells LKW from Lkw
        for name in dict.fromkeys(lexeme.classes):
            key = text_key(f"{status}\0{lexeme.pos}\0{name}\0{word[::-1]}\0{spelling}")
            if len(key) <= MAX_KEY_BYTES:
                yield key


class SearchIndex(TableGroup):
    def lemmas_ending_in(self, ending: str, wanted: Callable[[SearchGroup], bool]) -> Iterator[str]:
        """Yield the lemmas of the wanted groups in lower case, some more than once."""
        for key in self._search_keys(ending, wanted):
            yield lemma_in(key)

    def listed_among(self, words: Iterable[str]) -> set[str]:
        """Return those of the words that are forms of the seed."""
        keys = self._txn.present(self._tables.seed_forms, map(text_key, words))
        return {key.decode("utf-8", "surrogatepass") for key in keys}

    def forms_starting_with(self, start: str) -> Iterator[str]:
        """Yield the forms of the seed and of derived entries, in lower case."""
        for table in self._tables.seed_forms, self._tables.entry_forms:
            for key in self._keys_from(table, text_key(start)):
                yield key.decode("utf-8", "surrogatepass")

    @property
    def is_complete(self) -> bool:
        return self._get(COMPLETE_KEY, None, self._tables.meta) is not None

    def _search_keys(self, ending: str, wanted: Callable[[SearchGroup], bool]) -> Iterator[bytes]:
        tail = word_key(ending) if ending else b""
        if not self.is_complete:
            for key in self.expected_keys():
                if _reversed_lemma(key).startswith(tail) and wanted(_group(key)):
                    yield key
            return
        cursor = self._txn.cursor(self._tables.search)
        found = cursor.first()
        while found:
            start = text_key("\0".join(group := _group(cursor.key())))
            if wanted(group):
                yield from self._keys_from(self._tables.search, start + b"\0" + tail)
            found = cursor.set_range(start + b"\1")

    def _keys_from(self, table: Table, start: bytes) -> Iterable[bytes]:
        cursor = self._txn.cursor(table)
        if not storable(start) or not cursor.set_range(start):
            return ()
        keys = cursor.iternext(keys=True, values=False)
        return takewhile(lambda key: key.startswith(start), keys)

    def expected_keys(self, seed: Iterable[Lexeme] | None = None) -> Iterator[bytes]:
        """Yield what the index has to hold. A caller who has the seed spares unpacking it."""
        yield from search_keys(_SEED, seed or SeedTables(self._txn).all())
        for record, status, *_ in self._txn.values(self._tables.entries):
            yield from search_keys(status, [Lexeme(*record)])


class SearchIndexWriter(SearchIndex):
    def rebuild(self, seed: Iterable[Lexeme] | None = None) -> None:
        keys = sorted(set(self.expected_keys(seed)))
        self._txn.clear(self._tables.search)
        self._txn.save_packed(self._tables.search, zip(keys, repeat(b"")), append=True)
        self._txn.save(self._tables.meta, COMPLETE_KEY, True)

    def update(self, old: set[bytes], new: set[bytes]) -> None:
        """Replace an entry's old keys by its new ones. Its record must be written first."""
        if not self.is_complete:
            self.rebuild()
            return
        for key in old - new:
            self._txn.delete(self._tables.search, key)
        for key in new - old:
            self._txn.lmdb.put(key, b"", db=self._tables.search)


def _group(key: bytes) -> SearchGroup:
    return SearchGroup(*key.decode("utf-8", "surrogatepass").split("\0")[:3])


def lemma_in(key: bytes) -> str:
    """Return the lemma of a key of the index, in lower case."""
    return word_of(_reversed_lemma(key))


def _reversed_lemma(key: bytes) -> bytes:
    return key.split(b"\0")[len(SearchGroup._fields)]
