"""The seed's lexemes, the index of their forms, and what their endings predict."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import repeat, starmap
from operator import attrgetter
from typing import TYPE_CHECKING

from ..grammar.inflection import forms
from ..grammar.lexeme import Lexeme
from .search import SearchView, SearchWriter
from .tables import MAX_KEY_BYTES, Table, storable, text_key, unpack

if TYPE_CHECKING:
    from ..grammar.endings import EndingRule

_ENDING_INDEX = b"ending_index"
_SEED_VERSION = b"seed_version"
_LONGEST_LETTER = 4  # bytes in UTF-8

lexeme_record = attrgetter("lemma", "pos", "classes", "frequency")
_rule_record = attrgetter("ending", "noun_class", "matches", "total", "score")


class SeedView(SearchView):
    def listed(self, word: str) -> Sequence[Lexeme]:
        """Return the seed's lexemes that have this form, which is in lower case."""
        packed = self._get(text_key(word), None, self._tables.seed_forms)
        return () if packed is None else tuple(starmap(Lexeme, unpack(packed)))

    def seed(self) -> Iterator[Lexeme]:
        """Yield the seed in the order of `Lexeme.key`."""
        return starmap(Lexeme, self._values(self._tables.seed))

    @property
    def seed_size(self) -> int:
        return self._size(self._tables.seed)

    def listing_version(self) -> object:
        """Return a value that changes with the seed and with what people decided, not with text."""
        decisions = hash(tuple(self._txn.cursor(self._tables.decisions)))
        return self._get(_SEED_VERSION, None, self._tables.meta), decisions

    def ending_index(self) -> bytes:
        return self._get(_ENDING_INDEX, b"", self._tables.meta)

    def ending_rules(self, ending: str) -> Sequence["EndingRule"]:
        packed = self._get(text_key(ending), None, self._tables.ending_rules)
        return () if packed is None else _rules(packed)


@lru_cache(maxsize=8192)
def _rules(packed: bytes) -> Sequence["EndingRule"]:
    from ..grammar.endings import EndingRule  # few queries need it

    return tuple(starmap(EndingRule, unpack(packed)))


class SeedWriter(SeedView, SearchWriter):
    def replace_seed(
        self,
        seed: Iterable[Lexeme],
        ending_index: bytes,
        ending_rules: Mapping[str, Sequence["EndingRule"]],
    ) -> None:
        """Swap the whole seed. Evidence, entries and dirty marks stay as they are."""
        lexemes = sorted(seed, key=attrgetter("key"))
        records = list(map(self._packer.pack, map(lexeme_record, lexemes)))
        rules = {ending: list(map(_rule_record, rules)) for ending, rules in ending_rules.items()}

        self._txn.drop(self._tables.seed, delete=False)
        self._append(self._tables.seed, 0, records)
        self._index_forms(lexemes, records)
        self._replace_table(self._tables.ending_rules, rules)
        self._txn.put(_ENDING_INDEX, ending_index, db=self._tables.meta)
        self._save(self._tables.meta, _SEED_VERSION, self._txn.id())
        self._rebuild_search(lexemes)

    def _index_forms(self, lexemes: Sequence[Lexeme], records: Sequence[bytes]) -> None:
        """Most forms have one lexeme, so all of a lexeme's forms share one packed value."""
        array_of = self._packer.pack_array_header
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
        self._txn.drop(self._tables.seed_forms, delete=False)
        items = zip(keys, map(values.__getitem__, ordered), strict=True)
        self._save_packed(self._tables.seed_forms, items, append=True)

    def _replace_table(self, table: Table, content: Mapping[str, object]) -> None:
        pack = self._packer.pack
        items = (
            (key, pack(content[text]))
            for text in sorted(content)
            if storable(key := text_key(text))
        )
        self._txn.drop(table, delete=False)
        self._save_packed(table, items, append=True)
