import signal
import subprocess
import sys

import pytest

INTERRUPTED = """
import signal, sys
from pathlib import Path
from wortwerk.lexicon.output.atomic_folder import write_folder

def files():
    yield "a", ["new"]
    if sys.argv[3] == "writing":
        signal.raise_signal(int(sys.argv[2]))
    yield "b", ["new"]

def interrupt_second_move(event, arguments, moves=[]):
    if event == "os.rename" and moves.append(event) is None and len(moves) == 2:
        signal.raise_signal(int(sys.argv[2]))

signal.signal(signal.SIGINT, signal.default_int_handler)
sys.addaudithook(interrupt_second_move)
write_folder(Path(sys.argv[1]), files(), lambda path: False)
"""


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT])
def test_an_interruption_leaves_the_old_files_or_the_new(tmp_path, number):
    def interrupt(path, moment):
        line = [sys.executable, "-c", INTERRUPTED, path, str(int(number)), moment]
        assert subprocess.run(line, capture_output=True).returncode == -number

    interrupt(tmp_path / "folder", "writing")
    assert contents(tmp_path) == {}
    for name in "ab":
        (tmp_path / name).write_text("old")
    interrupt(tmp_path, "writing")
    assert contents(tmp_path) == {"a": b"old", "b": b"old"}
    interrupt(tmp_path, "moving")
    assert contents(tmp_path) == {"a": b"new", "b": b"new"}
