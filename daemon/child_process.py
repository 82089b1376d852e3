"""Running one heavy task in a process of its own.

Its memory goes back to the system, it competes for no interpreter lock, and it can be ended at any
moment, since every write is a transaction.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import IO, TypeVar, cast

from . import log

Result = TypeVar("Result")
Beat = Callable[[], None]  # called by a task to show that it is not stalled


class ChildFailed(Exception):
    """The task raised an error, or its process died."""


class Children:
    """Runs tasks in child processes, and kills those still running when it is closed."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._running: set[subprocess.Popen[bytes]] = set()
        self._closed = False

    def run(self, task: Callable[[Beat], Result], beat: Beat) -> Result:
        """Run a task in a new process and return its result. Both must be fit for pickle."""
        with self._start() as child:
            assert child.stdin and child.stdout
            try:
                with suppress(BrokenPipeError, EOFError, pickle.UnpicklingError):
                    os.write(child.stdin.fileno(), pickle.dumps(task))
                    return cast(Result, _await_result(child.stdout, beat))
                raise ChildFailed(_ending(child.wait()))
            finally:
                with self._lock:
                    self._running.discard(child)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for child in self._running:
                child.kill()

    def _start(self) -> "subprocess.Popen[bytes]":
        with self._lock:
            if self._closed:
                raise ChildFailed("the daemon is stopping")
            child = subprocess.Popen(
                [sys.executable, "-P", "-c", f"from {__name__} import main; main()"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"},
                start_new_session=True,  # a terminal's signals are for the daemon
            )
            self._running.add(child)
            return child


def _await_result(messages: IO[bytes], beat: Beat) -> object:
    while True:
        match pickle.load(messages):
            case "result", result:
                return result
            case "failure", cause:
                raise ChildFailed(cause)
        beat()


def _ending(status: int) -> str:
    if status == -signal.SIGKILL:
        return "its process was killed, perhaps for lack of memory"
    if status < 0:
        return f"its process died: {signal.strsignal(-status)}"
    return f"its process ended with status {status}"


def main() -> None:
    """Run the task that arrives on standard input. This is the child's entry point."""
    signal.signal(signal.SIGHUP, signal.SIG_IGN)
    messages = os.fdopen(os.dup(1), "wb", buffering=0)
    os.dup2(2, 1)  # a stray print must not garble the messages
    log.start_logging()

    def send(kind: str, content: object = None) -> None:
        with suppress(BrokenPipeError):
            messages.write(pickle.dumps((kind, content)))

    try:
        task = pickle.load(sys.stdin.buffer)
        threading.Thread(target=_exit_with_parent, daemon=True).start()
        send("result", task(lambda: send("beat")))
    except Exception as failure:
        send("failure", log.cause(failure))


def _exit_with_parent() -> None:
    os.read(0, 1)  # returns when the parent's end closes
    os._exit(1)
