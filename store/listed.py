"""The listed words: those that a person taught, and the seed's that nobody overruled."""

from collections.abc import Callable, Sequence
from functools import partial

from msgpack import unpackb

from ..grammar.lexeme import Lexeme
from ..grammar.records import new_record
from ..learner.entries import Status
from .decisions import Decisions
from .records import LexemeRecord, lexeme_record
from .seed import SeedTables
from .tables import text_key
from .transaction import TableGroup, Transaction

_as_record: Callable[[object], LexemeRecord] = partial(new_record, LexemeRecord)
_SEED = Status.SEED  # looking an enum's member up is slow


class ListedWords(TableGroup):
    def __init__(self, txn: Transaction, seed: SeedTables, decisions: Decisions) -> None:
        super().__init__(txn)
        self._seed = seed
        self._decisions = decisions

    def with_form(self, word: str) -> Sequence[Lexeme]:
        """Return the lexemes that have this form, which is in lower case; taught ones first."""
        seed, decisions = self._seed.with_form(word), self._decisions
        if not decisions.exist:
            return seed
        decided = decisions.with_form(word)
        if not seed and not decided:
            return ()
        taught = [found.lexeme for found in decided if found.status is Status.TAUGHT]
        return (*taught, *(lexeme for lexeme in seed if not decisions.overrule(lexeme)))

    def records(self, word: str) -> Sequence[LexemeRecord]:
        """Return the lexemes of `with_form` as records, which is cheaper."""
        if self._decisions.exist:
            return list(map(_as_record, map(lexeme_record, self.with_form(word))))
        packed = self._get(text_key(word), None, self._tables.seed_forms)
        return () if packed is None else [*map(_as_record, unpackb(packed, use_list=False))]

    def status(self, lexeme: Lexeme) -> Status:
        """Tell whether a listed lexeme was taught, or is the seed's."""
        decision = self._decisions.get(lexeme.key) if self._decisions.exist else None
        return decision.status if decision else _SEED

    def version(self) -> object:
        """Return a value that changes with the seed and with what people decided, not with text."""
        return self._seed.version, hash(tuple(self._txn.cursor(self._tables.decisions)))
