"""What the endings of the listed lemmas predict: the learner's index, and the guesser's rules."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import starmap
from operator import attrgetter
from typing import TYPE_CHECKING

from .tables import storable, text_key, unpack
from .transaction import TableGroup

if TYPE_CHECKING:
    from ..grammar.seed.endings import EndingRule

INDEX_KEY = b"ending_index"
_rule_record = attrgetter("ending", "noun_class", "matches", "total", "score")


class Endings(TableGroup):
    def index(self) -> bytes:
        return self._get(INDEX_KEY, b"", self._tables.meta)

    def rules(self, ending: str) -> Sequence["EndingRule"]:
        packed = self._get(text_key(ending), None, self._tables.ending_rules)
        return () if packed is None else _rules(packed)


class EndingsWriter(Endings):
    def replace(self, index: bytes, rules: Mapping[str, Sequence["EndingRule"]]) -> None:
        items = (
            (key, self._txn.pack(list(map(_rule_record, rules[ending]))))
            for ending in sorted(rules)
            if storable(key := text_key(ending))
        )
        self._txn.clear(self._tables.ending_rules)
        self._txn.save_packed(self._tables.ending_rules, items, append=True)
        self._txn.lmdb.put(INDEX_KEY, index, db=self._tables.meta)


@lru_cache(maxsize=8192)
def _rules(packed: bytes) -> Sequence["EndingRule"]:
    from ..grammar.seed.endings import EndingRule  # few queries need it

    return tuple(starmap(EndingRule, unpack(packed)))
