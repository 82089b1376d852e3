"""Letting a process that is told to end remove its unfinished files first."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def unwinding_before_termination() -> Iterator[None]:
    """Make SIGTERM or SIGHUP run the block's `finally` clauses, and only then end the process.

    A signal that the program already handles or ignores is left alone.
    """
    received: list[int] = []

    def unwind(number: int, _: object) -> None:
        if not received:  # a second signal must not cut the cleaning short
            received.append(number)
            raise SystemExit(128 + number)

    may_handle = threading.current_thread() is threading.main_thread()
    numbers = (signal.SIGTERM, signal.SIGHUP) if may_handle else ()
    deadly = [number for number in numbers if signal.getsignal(number) is signal.SIG_DFL]
    try:
        for number in deadly:
            signal.signal(number, unwind)
        yield
    finally:
        for number in deadly:
            signal.signal(number, signal.SIG_DFL)
        if received:
            signal.raise_signal(received[0])
