import re
import subprocess
import sys
from contextlib import contextmanager

import pytest


@pytest.fixture(scope="session")
def serving():
    """`with serving(store) as url`: the real server as a process. The URL has no final slash."""
    for module in ("starlette", "uvicorn", "jinja2"):
        pytest.importorskip(module, reason="the web extra is not installed")

    @contextmanager
    def serve(store, *options):
        line = [sys.executable, "-m", "wortwerk", "--store", store, "serve", "--port", 0, *options]
        process = subprocess.Popen(list(map(str, line)), stderr=subprocess.PIPE, encoding="utf-8")
        try:
            log = ""
            while not (found := re.search(r"at (http://\S+)/ ", log)):
                log += (said := process.stderr.readline())
                assert said, log
            yield found[1]
        finally:
            process.terminate()
            try:
                log = process.communicate(timeout=20)[1]
            finally:
                process.kill()
        assert process.returncode == 0 and "Traceback" not in log, log

    return serve
