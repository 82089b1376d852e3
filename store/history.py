"""What the learner and people did to each entry. An entry's history outlives it."""

from ..grammar.lexeme import LexemeKey
from .records import ChangeKind, DecisionKind, Event
from .tables import lexeme_key
from .transaction import TableGroup

_EVENT_KINDS = {kind.value: kind for kinds in (ChangeKind, DecisionKind) for kind in kinds}


class History(TableGroup):
    def of(self, key: LexemeKey) -> list[Event]:
        """Return an entry's events, oldest first."""
        events = self._txn.load(self._tables.history, lexeme_key(key), ())
        return [Event(_EVENT_KINDS[kind], *details) for kind, *details in events]

    def first_promoted(self, key: LexemeKey) -> float | None:
        events = self._txn.load(self._tables.history, lexeme_key(key), ())
        return next((time for kind, time, *_ in events if kind == ChangeKind.PROMOTED), None)


class HistoryWriter(History):
    def add(self, key: LexemeKey, event: Event) -> None:
        table, stored_key = self._tables.history, lexeme_key(key)
        record = event.kind.value, event.time, event.classes, float(event.confidence)
        self._txn.save(table, stored_key, (*self._txn.load(table, stored_key, ()), record))
