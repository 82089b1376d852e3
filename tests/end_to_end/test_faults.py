"""Kills, full disks and other faults, tried on `wortwerk` as a process."""

import importlib.util
import os
import random
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from wortwerk.grammar.seed import fullforms
from wortwerk.pipeline.learn.seeding import with_bundled_rest
from wortwerk.store import Store

_spec = importlib.util.spec_from_file_location(
    "crashes", Path(__file__).parents[2] / "bench" / "crashes.py"
)
crashes = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(crashes)
wortwerk, state = crashes.wortwerk, crashes.state


@pytest.fixture(scope="module")
def material(tmp_path_factory):
    crashes.write_material(folder := tmp_path_factory.mktemp("material"))
    # With a verb and an adjective of its own, the seed does not get all the bundled ones.
    own = [lexeme for lexeme in with_bundled_rest([]) if lexeme.lemma in ("machen", "klein")]
    with (folder / "seed.tsv").open("a", encoding="utf-8") as seed:
        seed.writelines("\t".join(row) + "\n" for lexeme in own for row in fullforms.rows(lexeme))
    return folder


def begin(folder, material):
    wortwerk(folder, "init", "--seed", material / "seed.tsv")
    wortwerk(folder, "ingest", material / "early")
    return folder / "store"


@pytest.fixture
def store(tmp_path, material):
    return begin(tmp_path, material)


@pytest.fixture(scope="module")
def finished(tmp_path_factory, material):
    store = begin(tmp_path_factory.mktemp("finished"), material)
    wortwerk(store.parent, "ingest", material / "late")
    wortwerk(store.parent, "relearn")
    return state(store)


@pytest.fixture
def small_disk(tmp_path):
    (disk := tmp_path / "disk").mkdir()
    line = ["mount", "-t", "tmpfs", "-o", "size=3m", "tmpfs", disk]
    if not shutil.which("mount") or subprocess.run(line, capture_output=True).returncode:
        pytest.skip("needs the right to mount a small disk")
    yield disk
    subprocess.run(["umount", disk], check=True)


def fill(disk, spare=0):
    free = shutil.disk_usage(disk).free
    with (disk / "ballast").open("ab") as file:
        file.write(bytes(free - spare))


@pytest.mark.parametrize("stage", crashes.STAGES)
def test_a_kill_loses_nothing(material, stage):
    trial, chance = crashes.Trial(material, stage, jobs=1), random.Random(stage)
    assert any(trial.disturb(chance.random() / attempt) for attempt in range(1, 9))


def test_ctrl_c_is_quiet_and_the_same_command_resumes(material, request):
    # A shell's background job ignores SIGINT, and would hand that down to the command.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, inherited))
    trial = crashes.Trial(material, "ingest", jobs=2)
    assert any(trial.disturb(share, signal.SIGINT) for share in (0.1, 0.03, 0.01))


@pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="finds the workers in /proc")
def test_a_killed_learning_worker_loses_nothing(store, material, finished):
    wortwerk(store.parent, "ingest", material / "late")
    with crashes.start(store.parent, "relearn", "--jobs", 2) as process:
        while not (workers := workers_of(process)):
            assert process.poll() is None
            time.sleep(0.01)
        os.kill(workers[0], signal.SIGKILL)
        assert b"worker died" in process.communicate(timeout=60)[1]
    assert (process.returncode, state(store)) == (0, finished)


def workers_of(process):
    try:
        lists = Path(f"/proc/{process.pid}/task").glob("*/children")
        children = [int(pid) for file in lists for pid in file.read_text().split()]
        lines = {pid: Path(f"/proc/{pid}/cmdline").read_bytes() for pid in children}
    except (FileNotFoundError, ProcessLookupError):  # a thread or child has just ended
        return []
    return [pid for pid, line in lines.items() if b"spawn_main" in line]


def test_two_writers_at_once_count_everything_once(store, material, finished):
    writers = [crashes.start(store.parent, "ingest", material / "late", "--jobs", 1) for _ in "ab"]
    assert [writer.communicate()[1] for writer in writers] == [b"", b""]
    wortwerk(store.parent, "check")
    wortwerk(store.parent, "relearn")
    assert state(store) == finished


def test_a_full_disk_is_named_and_loses_nothing(small_disk, material, finished, command):
    store = begin(small_disk, material)
    wortwerk(small_disk, "snapshot", "create")
    fill(small_disk, spare=8192)
    for job in (
        ("ingest", material / "late"),
        ("snapshot", "create"),
        ("snapshot", "restore", "latest"),
    ):
        result = command("--store", store, *job)
        assert result.returncode == 1
        assert "No space left on device; what was stored is safe" in result.stderr
        assert str(small_disk) in result.stderr
    (store / "lock.mdb").unlink()  # as in a store that was copied without it
    fill(small_disk)
    assert "No space left" in command("--store", store, "lookup", "Haus").stderr
    (small_disk / "ballast").unlink()
    for job in ("check",), ("ingest", material / "late"), ("relearn",):
        wortwerk(small_disk, *job)
    assert state(store) == finished


def test_a_read_only_folder_is_named_and_loses_nothing(
    material, finished, public_folder, command_as
):
    store = begin(public_folder, material)
    for path in *store.iterdir(), store:
        path.chmod(0o555)
    result = command_as(61001, 61001, store, "relearn")
    assert result.returncode == 1
    assert f"store {store}: Permission denied; run the command as" in result.stderr
    for path in *store.iterdir(), store:
        path.chmod(0o755)
    wortwerk(store.parent, "ingest", material / "late")
    wortwerk(store.parent, "relearn")
    assert state(store) == finished


def test_a_killed_reader_does_not_make_the_store_grow(store):
    script = f"""
import os, wortwerk.store
with wortwerk.store.Store.open({str(store)!r}, True) as s, s.read(): os.kill(os.getpid(), 9)"""
    with Store.open(store) as opened:
        assert subprocess.run([sys.executable, "-c", script]).returncode == -signal.SIGKILL
        size = (store / "data.mdb").stat().st_size
        for number in range(100):
            with opened.write() as writer:
                writer.meta.set("ballast", bytes([number]) * 20_000)
    assert (store / "data.mdb").stat().st_size < size + 500_000


def test_a_truncated_store_comes_back_from_a_sound_snapshot(store, command):
    before = state(store)
    for _ in "ab":
        wortwerk(store.parent, "snapshot", "create")
    sound, cut = sorted(store.with_name("store-snapshots").iterdir())
    for folder in store, cut:
        os.truncate(folder / "data.mdb", 20_000)
    assert "data.mdb is truncated" in command("--store", store, "lookup", "Haus").stderr
    refusal = command("--store", store, "snapshot", "restore", cut).stderr
    assert "is damaged" in refusal and "nothing was changed" in refusal
    wortwerk(store.parent, "snapshot", "restore", sound)
    assert state(store) == before


def test_a_snapshot_from_a_clock_that_ran_ahead_is_not_the_latest(store, material, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("time.time", lambda: 7e9)
        wortwerk(store.parent, "snapshot", "create")
    wortwerk(store.parent, "ingest", material / "late")
    wortwerk(store.parent, "snapshot", "create")
    newest = state(store)
    wortwerk(store.parent, "snapshot", "restore", "latest")
    assert state(store) == newest


def test_a_fresh_start_keeps_taught_entries_and_feeds(store, material, tmp_path):
    old, new = store.parent, tmp_path / "new"
    wortwerk(old, "teach", "Knorf", "--class", "m1")
    wortwerk(old, "feeds", "add", "--no-check", "https://example.org/feed.xml")
    wortwerk(old, "export", "--format", "tsv", "--status", "taught", "-o", old / "taught.tsv")
    wortwerk(old, "feeds", "export", "-o", old / "feeds.opml")
    wortwerk(new, "init", "--seed", material / "seed.tsv")
    wortwerk(new, "teach", "--table", old / "taught.tsv")
    wortwerk(new, "feeds", "import", old / "feeds.opml")
    taught = wortwerk(new, "export", "--status", "taught")
    assert "Knorfe" in taught and taught == wortwerk(old, "export", "--status", "taught")
    assert "https://example.org/feed.xml" in wortwerk(new, "feeds", "list")
