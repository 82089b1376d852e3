import json
import shutil
from dataclasses import dataclass

import pytest

from wortwerk.cli.main import main


@dataclass
class Result:
    status: int
    out: str
    err: str

    @property
    def records(self):
        return [json.loads(line) for line in self.out.splitlines()]


@pytest.fixture
def store(tmp_path):
    return tmp_path / "store"


@pytest.fixture
def bare(store, capsys):
    """Run a command in this process, on a store that does not exist yet."""

    def run(*arguments):
        try:
            status = main(["--store", str(store), *map(str, arguments)])
        except SystemExit as stop:
            status = stop.code
        return Result(status, *capsys.readouterr())

    return run


@pytest.fixture
def wortwerk(bare, store, small_store):
    """The same, on a store with the small seed."""
    shutil.copytree(small_store, store)
    return bare
