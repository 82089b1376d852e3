import os
import pty
import re
import subprocess
import sys
from pathlib import Path

import pytest

from wortwerk.cli import commands
from wortwerk.cli.commands import COMMANDS


def test_the_table_the_modules_and_the_manual_name_the_same_commands(examples):
    modules = {path.stem for path in Path(commands.__file__).parent.glob("[a-z]*.py")}
    manual = "".join(page.read_text("utf-8") for page in examples.parent.glob("docs/*.md"))
    assert modules == set(COMMANDS)
    headings = re.findall(r"^##+ (.+)$", manual, re.MULTILINE)
    described = {name for heading in headings for name in heading.split(", ")}
    assert [name for name in COMMANDS if name not in described] == []


@pytest.mark.parametrize("name", COMMANDS)
def test_help_makes_no_store(bare, store, name):
    result = bare(name, "--help")
    assert (result.status, store.exists()) == (0, False)
    assert result.out.startswith(f"usage: wortwerk {name}")


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ([], "commands:"),
        (["lokup", "Haus"], "nearest valid one is lookup"),
        (["lookup"], "WORD"),
        (["ingest", "x", "--jobs", "0"], "1 or more"),
        (["export", "--status", "gelernt"], "learned"),
        (["evaluate", "x", "--share", "10"], "between 0 and 1"),
        (["status", "--config", "absent.toml"], "absent.toml"),
        (["status", "--store", ""], "empty"),
    ],
)
def test_wrong_usage_exits_with_2_and_makes_no_store(bare, store, arguments, expected):
    result = bare(*arguments)
    assert (result.status, result.out, store.exists()) == (2, "", False)
    assert expected in result.err


def test_options_may_stand_between_operands(wortwerk):
    records = wortwerk("lookup", "Haus", "--json", "Dorf").records
    assert [record["word"] for record in records] == ["Haus", "Dorf"]


def test_a_damaged_store_is_named(bare, store):
    store.mkdir()
    (store / "data.mdb").write_text("no database")
    result = bare("status")
    assert result.status == 1
    assert str(store) in result.err


@pytest.mark.parametrize("arguments", [["export"], ["lookup", "Haus"], ["--help"]])
def test_a_closed_pipe_is_no_error(wortwerk, store, command, arguments):
    reading, writing = os.pipe()
    os.close(reading)
    result = command("--store", store, *arguments, stdout=writing)
    os.close(writing)
    assert (result.returncode, result.stderr) == (0, "")


def test_pipes_get_utf8_in_any_locale(wortwerk, store, command):
    environment = os.environ | {"WORTWERK_STORE": str(store), "PYTHONIOENCODING": "ascii"}
    assert "Häusern" in command("lookup", "Haus", env=environment).stdout


def test_a_terminal_gets_a_progress_bar(wortwerk, store, examples):
    screen, terminal = pty.openpty()
    line = [sys.executable, "-m", "wortwerk", "--store", store, "ingest", examples]
    subprocess.run(line, stdout=subprocess.DEVNULL, stderr=terminal, check=True)
    shown = os.read(screen, 4096)
    os.close(screen)
    os.close(terminal)
    assert b"Reading [" in shown
    assert shown.endswith(b"\r\x1b[K")


def test_lookup_loads_nothing_heavy(wortwerk, store):
    script = "import sys, wortwerk.cli.main as cli; cli.main(sys.argv[1:]); print(*sys.modules)"
    line = [sys.executable, "-c", script, "--store", store, "lookup", "Häusern", "Inseldorf"]
    loaded = set(subprocess.check_output(line, text=True).splitlines()[-1].split())
    assert "lmdb" in loaded
    assert loaded.isdisjoint({"numpy", "multiprocessing", "wortwerk.cli.commands.ingest"})
    assert loaded.isdisjoint({"hashlib", "wortwerk.store.feeds", "wortwerk.crawlers.document"})
    assert "wortwerk.crawlers.formats" not in loaded


def test_a_closed_standard_output_is_no_error(wortwerk, store, command):
    result = command("--store", store, "lookup", "Haus", preexec_fn=lambda: os.close(1))
    assert (result.returncode, result.stderr) == (0, "")
