"""A view that notes whether an answer needed more than the entries of one form."""

from collections.abc import Callable
from typing import Any, TypeVar

from .sieve import Sieve
from .tables import Table, text_key
from .transaction import Transaction
from .views import View

_Kept = TypeVar("_Kept")


class WatchedView(View):
    """The same moment as another view. It shares that one's caches, which may hold anything."""

    def __init__(self, view: View) -> None:
        txn, tables = Transaction(view.txn.lmdb, view.txn.tables), view.txn.tables
        super().__init__(txn)
        self._view = view
        self._form, self._form_key = "", b""
        self.kept_to_form = True
        # Only a lexeme that a form has led to is sought in these.
        records = {tables.entries, tables.decisions, tables.decision_forms}
        indexes = {tables.seed_forms, tables.entry_forms}
        get, cursor, may_have = txn.get, txn.cursor, view.sieve.may_have

        def watched_get(key: bytes, default: Any, table: Table) -> Any:
            if not (table in records or (key == self._form_key and table in indexes)):
                self.kept_to_form = False
            return get(key, default, table)

        def watched_cursor(table: Table) -> Any:
            self.kept_to_form = False
            return cursor(table)

        def watched_may_have(form: str) -> int:
            if form != self._form:
                self.kept_to_form = False
            return may_have(form)

        vars(txn).update(get=watched_get, cursor=watched_cursor)
        self.sieve = Sieve(txn, {})
        self.sieve.may_have = watched_may_have

    def watch(self, form: str) -> None:
        """Start anew. `kept_to_form` then holds until anything else is read."""
        self._form, self._form_key, self.kept_to_form = form, text_key(form), True

    def kept(self, make: Callable[[View], _Kept]) -> _Kept:
        self.kept_to_form = False
        return self._view.kept(make)

    def memory(self, name: str) -> dict[Any, Any]:
        self.kept_to_form = False
        return self._view.memory(name)
