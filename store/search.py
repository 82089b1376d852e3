"""The index for finding entries: one key for each class of a seed lexeme or a derived entry.

A key is the status, the part of speech, the class and the reversed lemma. So entries of one kind
lie together, and among them those with the same ending. Beginnings are found in the tables of
forms, and frequencies in the evidence, which cost no further writes.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import repeat, starmap, takewhile
from typing import NamedTuple

from msgpack import unpackb

from ..grammar.lexeme import Lexeme
from ..grammar.spelling import capitalised
from .records import ChangeKind
from .tables import (
    LARGEST_BYTE_COUNT,
    MAX_KEY_BYTES,
    Key,
    Table,
    Transaction,
    number_key,
    storable,
    text_key,
    unpack,
    word_key,
    word_of,
)

_COMPLETE = b"search_index"  # absent from a store that was written without the index
_SEED = "seed"
_ONE_SHORT_KEY = b"\x91\xc4"  # how msgpack starts a list of one; the key's length follows

LexemeRecord = tuple[str, str, tuple[str, ...], int]  # the fields of a Lexeme


class Kind(NamedTuple):
    status: str
    pos: str
    class_name: str


class Spread(NamedTuple):
    """How widely a word type was seen."""

    sources: frozenset[int]
    days: int
    documents: int


def search_keys(status: str, lexemes: Iterable[Lexeme]) -> Iterator[bytes]:
    for lexeme in lexemes:
        lemma = lexeme.lemma
        word = lemma.lower()
        spelling = "" if lemma == capitalised(word) else lemma  # tells LKW from Lkw
        for name in dict.fromkeys(lexeme.classes):
            key = text_key(f"{status}\0{lexeme.pos}\0{name}\0{word[::-1]}\0{spelling}")
            if len(key) <= MAX_KEY_BYTES:
                yield key


class SearchView(Transaction):
    def lemmas_ending_in(self, ending: str, wanted: Callable[[Kind], bool]) -> Iterator[str]:
        """Yield the lemmas of the wanted kinds in lower case, some more than once."""
        for key in self._search_keys(ending, wanted):
            yield word_of(key.split(b"\0")[3])

    def forms_starting_with(self, start: str) -> Iterator[str]:
        """Yield the forms of the seed and of derived entries, in lower case."""
        for table in self._tables.seed_forms, self._tables.entry_forms:
            for key in self._keys_from(table, text_key(start)):
                yield key.decode("utf-8", "surrogatepass")

    def derived_names(self, word: str) -> Sequence[Sequence[str]]:
        """Like `derived`, but cheaper: only the entries' keys, whatever their status."""
        keys = self._get(text_key(word), None, self._tables.entry_forms)
        if keys is None:
            return ()
        if keys.startswith(_ONE_SHORT_KEY):
            return (keys[len(_ONE_SHORT_KEY) + 1 :].decode("utf-8", "surrogatepass").split("\0"),)
        return [key.decode("utf-8", "surrogatepass").split("\0") for key in unpackb(keys)]

    def derived_record(self, key: Sequence[str]) -> tuple[float, LexemeRecord]:
        """Return the confidence and the lexeme of an entry that `derived_names` gave."""
        record = unpack(self._get(text_key("\0".join(key)), b"", self._tables.entries))
        return record[2], record[0]

    def listed_tails(self, word: str, first_cut: int, shortest: int, taught: bool) -> Iterator[str]:
        """Yield the word's ends that are forms of the seed, or also taught ones, longest first."""
        key, get, seed = text_key(word), self._get, self._tables.seed_forms
        decided = self._tables.decision_forms if taught else None
        for cut in range(len(text_key(word[:first_cut])), len(key) - shortest + 1):
            if get(tail := key[cut:], None, seed) or (decided and get(tail, None, decided)):
                yield tail.decode("utf-8", "surrogatepass")

    def words_seen(self, least: int) -> Iterator[str]:
        """Yield the word types that occur at least so often, capitalised or else in lower case."""
        first_byte = min(least, LARGEST_BYTE_COUNT)  # of TF: spares unpacking the rare words
        for key, packed in self._txn.cursor(self._tables.evidence):
            if packed[1] >= first_byte:
                tf, cf, *_ = unpackb(packed, strict_map_key=False)
                if max(cf, tf - cf) >= least:
                    yield word_of(key)

    def promoted_since(self, since: float) -> Iterator[tuple[Key, float]]:
        """Yield the entries first promoted at that time or later, with the time."""
        for key, packed in self._txn.cursor(self._tables.history):
            times = (time for kind, time, *_ in unpack(packed) if kind == ChangeKind.PROMOTED)
            if (first := next(times, None)) is not None and first >= since:
                lemma, pos, gender = key.decode("utf-8", "surrogatepass").split("\0")
                yield (lemma, pos, gender), first

    def spread(self, word: str) -> Spread:
        """Return a word's provenance without the cost of its names and quotations."""
        record = self._load(self._tables.provenance, word_key(word), (0, 0, 0, 0, (), ()))
        documents, _, _, days, sources, _ = record
        return Spread(frozenset(sources), days, documents)

    def source_name(self, number: int) -> str:
        return str(self._load(self._tables.sources, number_key(number)))

    @property
    def _search_is_indexed(self) -> bool:
        return self._get(_COMPLETE, None, self._tables.meta) is not None

    def _search_keys(self, ending: str, wanted: Callable[[Kind], bool]) -> Iterator[bytes]:
        tail = word_key(ending) if ending else b""
        if not self._search_is_indexed:
            for key in self._keys_of_records():
                if key.split(b"\0")[3].startswith(tail) and wanted(_kind(key)):
                    yield key
            return
        cursor = self._txn.cursor(self._tables.search)
        found = cursor.first()
        while found:
            group = text_key("\0".join(kind := _kind(cursor.key())))
            if wanted(kind):
                yield from self._keys_from(self._tables.search, group + b"\0" + tail)
            found = cursor.set_range(group + b"\1")

    def _keys_from(self, table: Table, start: bytes) -> Iterable[bytes]:
        cursor = self._txn.cursor(table)
        if not storable(start) or not cursor.set_range(start):
            return ()
        keys = cursor.iternext(keys=True, values=False)
        return takewhile(lambda key: key.startswith(start), keys)

    def _keys_of_records(self, seed: Iterable[Lexeme] | None = None) -> Iterator[bytes]:
        """Yield what the index has to hold. A caller who has the seed spares unpacking it."""
        yield from search_keys(_SEED, seed or starmap(Lexeme, self._values(self._tables.seed)))
        for record, status, *_ in self._values(self._tables.entries):
            yield from search_keys(status, [Lexeme(*record)])


class SearchWriter(SearchView):
    def _rebuild_search(self, seed: Iterable[Lexeme] | None = None) -> None:
        keys = sorted(set(self._keys_of_records(seed)))
        self._txn.drop(self._tables.search, delete=False)
        self._save_packed(self._tables.search, zip(keys, repeat(b"")), append=True)
        self._save(self._tables.meta, _COMPLETE, True)

    def _update_search(self, old: set[bytes], new: set[bytes]) -> None:
        """Follow a change of the records, which has been made already."""
        if not self._search_is_indexed:
            self._rebuild_search()
            return
        for key in old - new:
            self._txn.delete(key, db=self._tables.search)
        for key in new - old:
            self._txn.put(key, b"", db=self._tables.search)


def _kind(key: bytes) -> Kind:
    return Kind(*key.decode("utf-8", "surrogatepass").split("\0")[:3])
