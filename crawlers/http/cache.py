"""A thread-safe memory that forgets."""

import threading
from collections import OrderedDict
from typing import Generic, TypeVar

Value = TypeVar("Value")


class Cache(Generic[Value]):
    """Values expire, and the least recently used go when the weights exceed the capacity."""

    def __init__(self, capacity: int) -> None:
        self._room = capacity
        self._items: OrderedDict[str, tuple[Value, float, int]] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: str, now: float) -> Value | None:
        with self._lock:
            item = self._items.get(key)
            if item is None or item[1] <= now:
                return None
            self._items.move_to_end(key)
            return item[0]

    def put(self, key: str, value: Value, until: float, weight: int = 1) -> None:
        with self._lock:
            self._drop(key)
            self._items[key] = (value, until, weight)
            self._room -= weight
            while self._room < 0:
                self._drop(next(iter(self._items)))

    def forget(self, key: str) -> None:
        with self._lock:
            self._drop(key)

    def _drop(self, key: str) -> None:
        if item := self._items.pop(key, None):
            self._room += item[2]
