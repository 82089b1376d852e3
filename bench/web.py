"""Word lookups a second through `wortwerk serve` on loopback, while an ingest writes the store.

The words are running text, so they repeat as a tokeniser's would, names and rare words included.
The lookups last as long as the ingest of the large corpus does.
Exits with 1 if the rate misses the target, an answer is wrong, or the ingest committed nothing.
"""

import argparse
import json
import os
import re
import selectors
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, contextmanager, suppress
from itertools import cycle, islice
from pathlib import Path
from urllib.parse import quote

from speed_material import JOBS, LARGE
from speed_probes import WORD, texts

from wortwerk.store import Store

TARGET = 1000
CONNECTIONS = 8
WORDS = 300_000
PATIENCE = 30  # seconds without an answer, which count as an error
LENGTH = re.compile(rb"content-length: (\d+)")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=180, help="at most (default: 180)")
    parser.add_argument("--store", type=Path, help="start from a copy of this, not a new store")
    parser.add_argument("--nice", type=int, default=0, help="the ingest's; the units set 5")
    args = parser.parse_args()
    if not all(path.exists() for path in LARGE):
        print(f"skipped: the corpus is not in {LARGE[0].parent}")
        return 0
    words = list(islice((w for text in texts(*LARGE) for w in WORD.findall(text)), WORDS))
    with tempfile.TemporaryDirectory() as scratch:
        store = Path(scratch)
        if args.store:
            shutil.copy(args.store / "data.mdb", store)
        with started(store, "serve", "--port", 0, stderr=subprocess.PIPE) as server:
            port = port_of(server)
            before = version(store)
            with started(store, "ingest", "--jobs", JOBS, *LARGE) as ingest:
                os.setpriority(os.PRIO_PGRP, ingest.pid, args.nice)
                start, used = time.monotonic(), cpu_seconds(server)
                latencies, errors = look_up(
                    port,
                    cycle(words),
                    lambda: time.monotonic() - start < args.seconds and ingest.poll() is None,
                )
                seconds, commits = time.monotonic() - start, version(store) - before
                used = cpu_seconds(server) - used
                errors += bool(ingest.poll())
    latencies.sort()
    rate = len(latencies) / seconds
    median, slow = (1000 * latencies[int(share * len(latencies))] for share in (0.5, 0.99))
    print(f"{rate:,.0f} lookups a second (target {TARGET:,}), {errors} errors")
    print(f"{len(latencies):,} in {seconds:.0f} s, during {commits} commits at nice {args.nice}")
    print(f"{CONNECTIONS} connections: median {median:.1f} ms, 99th percentile {slow:.1f} ms")
    print(f"{1000 * used / len(latencies):.2f} ms of the server's CPU time a lookup")
    return int(rate < TARGET or errors > 0 or commits == 0)


@contextmanager
def started(store, *arguments, stderr=subprocess.DEVNULL):
    line = [sys.executable, "-m", "wortwerk", "--store", store, *arguments]
    with subprocess.Popen(
        list(map(str, line)), stdout=subprocess.DEVNULL, stderr=stderr, text=True, process_group=0
    ) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)  # with its workers


def port_of(server):
    for line in server.stderr:
        if found := re.search(r"http://\S+:(\d+)/", line):
            return int(found[1])
        print(line, end="", file=sys.stderr)
    sys.exit("the server did not start")


def cpu_seconds(process):
    fields = Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def version(path):
    with Store.open(path, readonly=True) as store, store.read() as view:
        return view.version


class Client:
    """One request at a time on a bare socket, since a full client costs more than the server."""

    def __init__(self, connection):
        self.connection = connection

    def ask(self, word):
        self.word, self.received, self.asked_at = word, b"", time.perf_counter()
        request = f"GET /api/words/{quote(word)} HTTP/1.1\r\nHost: localhost\r\n\r\n"
        self.connection.sendall(request.encode())

    def receive(self):
        """Return whether the answer is right, or None while it is incomplete."""
        if not (data := self.connection.recv(1 << 16)):
            sys.exit("error: the server closed a connection")
        self.received += data
        head, complete, body = self.received.partition(b"\r\n\r\n")
        if not complete or len(body) < int(LENGTH.search(head)[1]):
            return None
        start = f'{{"word": {json.dumps(self.word, ensure_ascii=False)}, "entries": ['.encode()
        ending = {b"200": b"}]}\n", b"404": b"[]}\n"}.get(head[9:12])
        return ending is not None and body.startswith(start) and body.endswith(ending)


def look_up(port, words, goes_on):
    latencies, errors = [], 0
    with ExitStack() as stack, selectors.DefaultSelector() as selector:
        for _ in range(CONNECTIONS):
            client = Client(stack.enter_context(socket.create_connection(("127.0.0.1", port))))
            selector.register(client.connection, selectors.EVENT_READ, client)
            client.ask(next(words))
        while goes_on():
            for key, _ in selector.select(PATIENCE) or sys.exit("error: the server is silent"):
                if (right := key.data.receive()) is not None:
                    latencies.append(time.perf_counter() - key.data.asked_at)
                    errors += not right
                    key.data.ask(next(words))
    return latencies, errors


if __name__ == "__main__":
    sys.exit(main())
