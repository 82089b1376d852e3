"""Keeping other threads out of an object while the process forks, and mending the child's copy."""

import os
import threading
from contextlib import AbstractContextManager, ExitStack
from typing import Protocol
from weakref import WeakSet


class Forkable(Protocol):
    def at_rest(self) -> AbstractContextManager[object]:
        """Wait until no other thread works on it, and keep them out until the block ends."""

    def adopt(self) -> None:
        """Make the copy in a forked child usable. The parent's other threads do not exist there."""


class ForkGuard:
    """Sees its members through every fork. The members of a later guard come to rest first."""

    def __init__(self) -> None:
        self.lock = threading.RLock()  # held throughout a fork
        self._members: WeakSet[Forkable] = WeakSet()
        self._resting = ExitStack()
        os.register_at_fork(
            before=self._before, after_in_parent=self._resume, after_in_child=self._after_in_child
        )

    def add(self, member: Forkable) -> None:
        with self.lock:
            self._members.add(member)

    def _before(self) -> None:
        self.lock.acquire()
        for member in list(self._members):
            self._resting.enter_context(member.at_rest())

    def _after_in_child(self) -> None:
        try:
            for member in list(self._members):
                member.adopt()
        finally:
            self._resume()

    def _resume(self) -> None:
        self._resting.close()
        self.lock.release()
