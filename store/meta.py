"""Named values that other code keeps in a store, such as the time of the last snapshot."""

from typing import Any

from .tables import text_key
from .transaction import TableGroup

_NAMED = "named:"  # keeps callers' names apart from the store's own


class Meta(TableGroup):
    def get(self, name: str, default: Any = None) -> Any:
        """Return what `set` stored; lists come back as tuples."""
        return self._txn.load(self._tables.meta, text_key(_NAMED + name), default)


class MetaWriter(Meta):
    def set(self, name: str, value: object) -> None:
        """Store anything that msgpack can hold."""
        self._txn.save(self._tables.meta, text_key(_NAMED + name), value)
