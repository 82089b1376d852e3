import os
from concurrent.futures import BrokenExecutor

import pytest

from wortwerk.pipeline.parallel.process_pool import start_pool

# Sends the start of a long message, and dies.
DIES_WHILE_SENDING = """
import gc, os
from multiprocessing.connection import Connection
for pipe in gc.get_objects():
    if isinstance(pipe, Connection) and pipe.writable:
        os.write(pipe.fileno(), (10**6).to_bytes(4) + b"half")
os.kill(os.getpid(), 9)
"""


def test_a_worker_killed_halfway_through_its_result_is_noticed():
    with start_pool(2) as pool, pytest.raises(BrokenExecutor):
        pool.submit(exec, DIES_WHILE_SENDING, {}).result(timeout=20)


def test_a_tasks_error_reaches_the_caller_and_spares_the_worker():
    with start_pool(1) as pool:
        worker = pool.submit(os.getpid).result()
        with pytest.raises(ValueError, match="Haus"):
            pool.submit(int, "Haus").result()
        assert pool.submit(os.getpid).result() == worker != os.getpid()
