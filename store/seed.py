"""The seed's lexemes, the index of their forms, and what their endings predict."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import starmap
from operator import attrgetter
from typing import TYPE_CHECKING

from ..grammar.lexeme import Lexeme
from .search import SearchView, SearchWriter
from .tables import Table, storable, text_key, unpack

if TYPE_CHECKING:
    from ..grammar.endings import EndingRule

_ENDING_INDEX = b"ending_index"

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

    def ending_index(self) -> bytes:
        return self._get(_ENDING_INDEX, b"", self._tables.meta)

    def ending_rules(self, ending: str) -> Sequence["EndingRule"]:
        from ..grammar.endings import EndingRule  # few queries need it

        rules = self._load(self._tables.ending_rules, text_key(ending), ())
        return tuple(starmap(EndingRule, rules))


class SeedWriter(SeedView, SearchWriter):
    def replace_seed(
        self,
        seed: Iterable[Lexeme],
        ending_index: bytes,
        ending_rules: Mapping[str, Sequence["EndingRule"]],
    ) -> None:
        """Swap the whole seed. Evidence, entries and dirty marks stay as they are."""
        from ..grammar.inflection import forms

        lexemes = sorted(seed, key=attrgetter("key"))
        records = list(map(lexeme_record, lexemes))
        by_form = defaultdict(list)
        for lexeme, record in zip(lexemes, records, strict=True):
            for form in set(map(str.lower, forms(lexeme))):
                by_form[form].append(record)
        rules = {ending: list(map(_rule_record, rules)) for ending, rules in ending_rules.items()}

        self._txn.drop(self._tables.seed, delete=False)
        self._append(self._tables.seed, 0, list(map(self._packer.pack, records)))
        self._replace_table(self._tables.seed_forms, by_form)
        self._replace_table(self._tables.ending_rules, rules)
        self._txn.put(_ENDING_INDEX, ending_index, db=self._tables.meta)
        self._rebuild_search(lexemes)

    def _replace_table(self, table: Table, content: Mapping[str, object]) -> None:
        pack = self._packer.pack
        items = (
            (key, pack(content[text]))
            for text in sorted(content)
            if storable(key := text_key(text))
        )
        self._txn.drop(table, delete=False)
        self._save_packed(table, items, append=True)
