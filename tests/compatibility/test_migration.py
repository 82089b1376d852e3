"""A store of format 1 becomes one of the present format when its first writer opens it."""

import json
import subprocess
import sys
import tarfile
from datetime import date
from pathlib import Path

import pytest

from wortwerk.cli.main import main
from wortwerk.crawlers import Document
from wortwerk.crawlers.files import read_paths
from wortwerk.pipeline.dump import dump_lines
from wortwerk.pipeline.ingest.forgetting import forget
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.store import FORMAT_VERSION, Size, Store
from wortwerk.store.checking import faults

pytestmark = pytest.mark.skipif(
    sys.byteorder != "little" or sys.maxsize < 2**32,
    reason="LMDB's files were written on a 64-bit, little-endian processor",
)

DAY = date(2024, 3, 5)
TEXT = "Am Haus hängt ein Balkonkraftwerk."
# Each copy is opened by a process that is killed one call of LMDB later than the one before.
KILLS = """
import itertools, os, shutil, signal, sys
from wortwerk.store import Store

def kill_after(calls):
    def hook(frame, event, function):
        nonlocal calls
        if event == "c_return" and function.__name__ in ("open_db", "put"):
            calls -= 1
            if calls < 0:
                os.kill(os.getpid(), signal.SIGKILL)
    return hook

for calls in itertools.count():
    copy = shutil.copytree(sys.argv[1], f"{sys.argv[2]}/{calls:03}")
    if not os.fork():
        sys.setprofile(kill_after(calls))
        Store.open(copy)
        os._exit(0)
    if not os.WIFSIGNALED(os.wait()[1]):
        break
"""


@pytest.fixture
def old(tmp_path):
    with tarfile.open(Path(__file__).with_name("format-1.tar.xz")) as tar:
        (path := tmp_path / "old").mkdir()
        (path / "data.mdb").write_bytes(tar.extractfile("store/data.mdb").read())
    return path


def content(path, readonly):
    with Store.open(path, readonly) as store, store.read() as view:
        return view.format, list(dump_lines(store))


def test_queries_and_snapshots_leave_it_as_it_is(old, capsys):
    before = (old / "data.mdb").read_bytes()
    for query in ["lookup", "Häusern"], ["explain", "Balkonkraftwerk"], ["status"], ["check"]:
        assert main(["--store", str(old), *query]) == 0
    with Store.open(old, readonly=True) as store, store.read() as view:
        assert (view.format, view.usage.days(), view.usage.by_day("haus")) == (1, {}, {})
        assert view.usage.against_before(DAY, DAY).outside.words == view.journal.totals().words
    assert (old / "data.mdb").read_bytes() == before


def test_a_kill_at_any_step_leaves_a_whole_store(old, tmp_path):
    _, expected = content(old, readonly=True)
    subprocess.run([sys.executable, "-c", KILLS, old, tmp_path / "killed"], check=True, timeout=120)
    *killed, finished = sorted((tmp_path / "killed").iterdir())
    assert len({(path / "data.mdb").read_bytes() for path in killed}) > 3
    assert content(finished, readonly=True) == (FORMAT_VERSION, expected)
    for path in {(path / "data.mdb").read_bytes(): path for path in killed}.values():
        assert content(path, readonly=True) == (1, expected)
        assert content(path, readonly=False) == (FORMAT_VERSION, expected)


def test_its_counts_become_the_background_and_its_excerpts_give_way(old):
    with Store.open(old) as store:
        with store.read() as view:
            totals, seen = view.journal.totals(), view.evidence.get("balkonkraftwerk")
        ingest(store, [Document(TEXT, "a", "1", DAY)], now=0)
        with store.read() as view:
            contrast = view.usage.against_before(DAY, DAY)
            assert contrast.outside == Size(totals.words, totals.documents)
            assert [use.count for use in contrast.of("balkonkraftwerk")] == [1, seen.tf]
            assert view.usage.days() == {DAY: Size(5, 1)}
            first, *others = view.provenance.get("balkonkraftwerk").quotations
            assert (first.text, first.date, len(others)) == (TEXT, DAY, 2)
        assert faults(store) == []


def test_text_that_format_1_read_can_be_forgotten(old, examples):
    with Store.open(old) as store:
        ingest(store, [Document(TEXT, "a", "1", DAY)], now=0)
        report = forget(store, read_paths([str(examples / "energie.txt")], pytest.fail))
        assert report.documents == 1 and report.words > 100 and faults(store) == []
        with store.read() as view:
            assert view.usage.by_day("balkonkraftwerk")[DAY].count == 1


def test_a_reader_that_was_open_before_sees_the_new_counts(old, command, tmp_path):
    (text := tmp_path / "neu.jsonl").write_text(json.dumps({"text": TEXT, "date": str(DAY)}))
    with Store.open(old, readonly=True) as store, store.read() as earlier:
        assert command("--store", old, "ingest", "-j1", text).returncode == 0
        with store.read() as view:
            assert list(view.usage.by_day("haus")) == [DAY]
        assert earlier.usage.days() == {}
