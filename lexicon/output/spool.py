"""Streaming from a store to a reader who may be slow.

A view that a pager held open would keep the store from reusing its free space.
"""

import os
import tempfile
import threading
from collections.abc import Generator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from itertools import islice
from queue import SimpleQueue

LINES_A_CHUNK = 500  # few enough for the first to arrive at once


def spooled(lines: Generator[str, None, None]) -> Generator[str, None, None]:
    """Yield the text of `lines`, which a thread runs to its end at once, into a temporary file."""
    sizes: SimpleQueue[int] = SimpleQueue()  # 0 marks the end
    abandoned = threading.Event()

    def produce() -> None:
        try:
            with closing(lines):
                while not abandoned.is_set() and (chunk := "".join(islice(lines, LINES_A_CHUNK))):
                    size = file.write(chunk.encode())
                    file.flush()
                    sizes.put(size)
        finally:
            sizes.put(0)

    with tempfile.TemporaryFile() as file, ThreadPoolExecutor(1) as pool:
        producer = pool.submit(produce)
        offset = 0
        try:
            while size := sizes.get():
                yield os.pread(file.fileno(), size, offset).decode()
                offset += size
        finally:
            abandoned.set()
        producer.result()
