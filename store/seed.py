"""The seed's lexemes, and the index of their forms.

The table of lexemes stays as the seed came. What the text adds lies beside it, lemma by lemma, and
shows in the index and in `all`.
"""

import heapq
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import repeat, starmap, takewhile
from operator import attrgetter
from typing import NamedTuple

from ..grammar.inflection import forms
from ..grammar.lexeme import Lexeme
from .rankings import RankingsWriter
from .records import lexeme_of, lexeme_record
from .tables import MAX_KEY_BYTES, number_key, storable, text_key, unpack
from .transaction import TableGroup

VERSION_KEY = b"seed_version"
_LONGEST_LETTER = 4  # bytes in UTF-8
_AMENDED = "amended:"  # and the lemma, in the table of named values
_by_key = attrgetter("key")


class _Amended(NamedTuple):
    """What the text changed of one lemma."""

    replaced: Sequence[Lexeme]
    added: Sequence[Lexeme]


_UNAMENDED = _Amended((), ())


@lru_cache(maxsize=16_384)  # a word's forms share one value, and compounds share their parts
def _lexemes(packed: bytes) -> Sequence[Lexeme]:
    return tuple(map(lexeme_of, unpack(packed)))


class SeedTables(TableGroup):
    def with_form(self, word: str) -> Sequence[Lexeme]:
        """Return the seed's lexemes that have this form, which is in lower case."""
        packed = self._get(text_key(word), None, self._tables.seed_forms)
        return () if packed is None else _lexemes(packed)

    def all(self, start: str = "") -> Iterator[Lexeme]:
        """Yield the seed in the order of `Lexeme.key`, from the lemma `start` on."""
        listed = self.as_it_came(start)
        added = {x.key: x for own in self.amendments().values() for x in own if x.lemma >= start}
        if not added:
            return listed
        kept = (lexeme for lexeme in listed if lexeme.key not in added)
        return heapq.merge(kept, sorted(added.values(), key=_by_key), key=_by_key)

    def as_it_came(self, start: str = "") -> Iterator[Lexeme]:
        """Yield the seed without its amendments, in the order of `Lexeme.key`."""
        first = bisect_left(range(self.size), start, key=self._lemma_at)
        return map(lexeme_of, self._txn.values(self._tables.seed, number_key(first)))

    def every_nth_lemma(self, step: int) -> list[str]:
        return list(map(self._lemma_at, range(step, self.size, step)))

    def _lemma_at(self, number: int) -> str:
        return Lexeme(*self._txn.load(self._tables.seed, number_key(number))).lemma

    def amendments(self) -> dict[str, Sequence[Lexeme]]:
        """Return for each amended lemma the lexemes that the text gave it."""
        cursor, start = self._txn.cursor(self._tables.meta), text_key(_AMENDED)
        keys = cursor.iternext(keys=True, values=False) if cursor.set_range(start) else ()
        lemmas = [key[len(start) :].decode() for key in takewhile(_is_amendment, keys)]
        return {lemma: self.amendments_of(lemma) for lemma in lemmas}

    def amendments_of(self, lemma: str) -> Sequence[Lexeme]:
        return self._amended(lemma).added

    def unamended(self, word: str, lexemes: Iterable[Lexeme]) -> list[Lexeme]:
        """Return those of a form's lexemes that had the form before any amendment, as they were."""
        found = []
        for lexeme in lexemes:
            replaced, added = self._amended(lexeme.lemma)
            if lexeme not in added:
                found.append(lexeme)
            else:
                found += [x for x in replaced if x.key == lexeme.key and word in _lower_forms(x)]
        return found

    def _amended(self, lemma: str) -> _Amended:
        key = text_key(_AMENDED + lemma)
        record = self._txn.load(self._tables.meta, key) if storable(key) else None
        return _Amended(*(list(starmap(Lexeme, x)) for x in record)) if record else _UNAMENDED

    def digest(self) -> str:
        """Return a digest of the seed as it came."""
        import hashlib  # loading OpenSSL would slow every lookup's start

        records = self._txn.cursor(self._tables.seed).iternext(keys=False, values=True)
        return hashlib.sha256(b"".join(records)).hexdigest()[:16]

    @property
    def size(self) -> int:
        return self._txn.size(self._tables.seed)

    @property
    def version(self) -> bytes | None:
        """A value that changes whenever the seed is replaced or amended."""
        return self._get(VERSION_KEY, None, self._tables.meta)


class SeedWriter(SeedTables):
    def replace(self, lexemes: Sequence[Lexeme]) -> None:
        """Swap the lexemes for these, which are in the order of their keys."""
        records = list(map(self._txn.pack, map(lexeme_record, lexemes)))
        for lemma in self.amendments():
            self._txn.delete(self._tables.meta, text_key(_AMENDED + lemma))
        self._txn.clear(self._tables.seed)
        self._txn.append(self._tables.seed, 0, records)
        self._index_forms(lexemes, records)

    def rebuild_index(self) -> None:
        lexemes = list(self.all())
        self._index_forms(lexemes, list(map(self._txn.pack, map(seed_record, lexemes))))

    def amend(self, lemma: str, added: Sequence[Lexeme]) -> tuple[list[Lexeme], list[Lexeme]]:
        """Put these in place of the lemma's amendments; return its lexemes before and after."""
        word, key = lemma.lower(), text_key(_AMENDED + lemma)
        before = [lexeme for lexeme in self.with_form(word) if lexeme.lemma == lemma]
        if not storable(key):
            return before, before
        listed, keys = self.unamended(word, before), set(map(_by_key, added))
        after = [*(lexeme for lexeme in listed if lexeme.key not in keys), *added]
        if added:
            parts = [lexeme for lexeme in listed if lexeme.key in keys], added
            self._txn.save(self._tables.meta, key, [list(map(seed_record, x)) for x in parts])
        else:
            self._txn.delete(self._tables.meta, key)
        for form in set().union(*map(_lower_forms, (*before, *after))):
            others = [lexeme for lexeme in self.with_form(form) if lexeme.lemma != lemma]
            self._index_form(form, others + [x for x in after if form in _lower_forms(x)])
        self._txn.save(self._tables.meta, VERSION_KEY, self._txn.lmdb.id())
        RankingsWriter(self._txn).mark([lemma])
        return before, after

    def _index_form(self, form: str, lexemes: list[Lexeme]) -> None:
        table, key = self._tables.seed_forms, text_key(form)
        if not storable(key):
            return
        self._txn.changed_forms.add(form)
        if lexemes:
            self._txn.save(table, key, list(map(seed_record, sorted(lexemes, key=_by_key))))
        else:
            self._txn.delete(table, key)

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


def seed_record(lexeme: Lexeme) -> tuple[object, ...]:
    """Return a lexeme as the seed's tables hold it. Only an amendment's plural can be open."""
    record: tuple[object, ...] = lexeme_record(lexeme)
    return (*record, True) if lexeme.plural_open else record


def _is_amendment(key: bytes) -> bool:
    return key.startswith(text_key(_AMENDED))


def _lower_forms(lexeme: Lexeme) -> set[str]:
    return set(map(str.lower, forms(lexeme)))
