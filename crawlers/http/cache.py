"""A thread-safe cache with expiry and a bounded size."""

import threading
from collections import OrderedDict
from dataclasses import dataclass
from typing import Generic, TypeVar

Value = TypeVar("Value")


@dataclass(frozen=True, slots=True)
class _Item(Generic[Value]):
    value: Value
    until: float
    weight: int


class Cache(Generic[Value]):
    """Holds values until they expire. Beyond the capacity, the least recently used go first."""

    def __init__(self, capacity: int) -> None:
        self._room = capacity
        self._items: OrderedDict[str, _Item[Value]] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: str, now: float) -> Value | None:
        with self._lock:
            item = self._items.get(key)
            if item is None or item.until <= now:
                return None
            self._items.move_to_end(key)
            return item.value

    def put(self, key: str, value: Value, until: float, weight: int = 1) -> None:
        with self._lock:
            self._drop(key)
            self._items[key] = _Item(value, until, weight)
            self._room -= weight
            while self._room < 0:
                self._drop(next(iter(self._items)))

    def forget(self, key: str) -> None:
        with self._lock:
            self._drop(key)

    def _drop(self, key: str) -> None:
        if item := self._items.pop(key, None):
            self._room += item.weight
