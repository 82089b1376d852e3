import signal
import subprocess
import sys
import time

import pytest

from wortwerk.lexicon.output.termination import unwinding_before_termination


@pytest.mark.parametrize(
    ("arguments", "number"),
    [
        ("export -o old.tsv", signal.SIGTERM),
        ("export --format hunspell -o old", signal.SIGTERM),
        ("export -o old.tsv", signal.SIGHUP),
    ],
)
def test_a_terminated_export_leaves_only_the_old_file(bundled_store, tmp_path, arguments, number):
    (tmp_path / "old.tsv").write_text("old")
    line = [sys.executable, "-m", "wortwerk", "--store", bundled_store, *arguments.split()]
    options = {
        "stderr": subprocess.PIPE,
        "preexec_fn": lambda: signal.signal(number, signal.SIG_DFL),
    }
    with subprocess.Popen(line, cwd=tmp_path, **options) as export:
        while export.poll() is None and not any(tmp_path.glob(".*.part")):
            time.sleep(0.01)
        export.send_signal(number)
        assert (export.communicate()[1], export.returncode) == (b"", -number)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("old.tsv", "old")]


def test_a_programs_own_handler_stays():
    received = []
    before = signal.signal(signal.SIGTERM, lambda number, _: received.append(number))
    try:
        with unwinding_before_termination():
            signal.raise_signal(signal.SIGTERM)
    finally:
        signal.signal(signal.SIGTERM, before)
    assert received == [signal.SIGTERM]
