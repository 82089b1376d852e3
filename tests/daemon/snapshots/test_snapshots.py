import json
import os
import resource
import shutil
import subprocess
import sys
import threading
from dataclasses import replace
from itertools import count

import pytest

from wortwerk.cli.main import main
from wortwerk.config.settings import SnapshotSettings
from wortwerk.daemon.lock import daemon_lock
from wortwerk.daemon.snapshots import taking
from wortwerk.daemon.snapshots.checking import faults
from wortwerk.daemon.snapshots.diff import differences
from wortwerk.daemon.snapshots.manifest import survey
from wortwerk.daemon.snapshots.restore import restore
from wortwerk.daemon.snapshots.taking import SnapshotError
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.learner.entries import Entry, Status
from wortwerk.pipeline.learn import teaching
from wortwerk.pipeline.learn.seeding import create_store
from wortwerk.store import Store, StoreError

NOW, DAY = 1_790_000_000, 86_400

# Runs a command, and kills it just before its nth change to a file or folder.
KILLER = """
import os, sys
from wortwerk.cli.main import main
left = int(sys.argv[1])
def hook(event, _):
    global left
    if event in ("os.rename", "os.link", "os.remove", "os.mkdir", "shutil.copyfile", "os.chmod"):
        left -= 1
        if left < 0:
            os.kill(os.getpid(), 9)
sys.addaudithook(hook)
sys.exit(main(sys.argv[2:]))
"""


def put(path, lemma, noun_class="m1", status=Status.LEARNED):
    with Store.open(path) as store, store.write() as writer:
        writer.entries.put(Entry(Lexeme(lemma, "NOUN", (noun_class,)), status, 0.99, {}, "x"), NOW)


def lemmas(path):
    with Store.open(path, readonly=True) as store, store.read() as view:
        return [entry.lexeme.lemma for entry in view.entries.all()]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def flip(path):
    data = bytearray(path.read_bytes())
    data[len(data) // 2] ^= 1
    path.write_bytes(data)


@pytest.fixture
def path(tmp_path, small_seed):
    create_store(tmp_path / "store", small_seed).close()
    put(tmp_path / "store", "Pilz")
    return tmp_path / "store"


@pytest.fixture
def settings(tmp_path):
    return SnapshotSettings(tmp_path / "store-snapshots")


@pytest.fixture
def take(path, settings):
    def take(now=NOW, **options):
        with Store.open(path, readonly=True) as store:
            return taking.create(store, settings, now, **options)

    return take


@pytest.fixture
def cli(path, capsys):
    def run(*arguments, store=path):
        return main(["--store", str(store), *map(str, arguments)]), *capsys.readouterr()

    return run


def test_the_nightly_snapshot_is_taken_once_and_old_ones_go(path, settings, take):
    settings = replace(settings, keep_days=2, keep_weeks=0, keep_months=0, exports=("tsv",))
    manual = take(NOW - DAY)
    with Store.open(path) as store:
        for now in range(NOW, NOW + 4 * DAY, DAY):
            assert taking.is_due(store, settings, now)
            newest = taking.take_nightly(store, settings, now)
            assert not taking.is_due(store, settings, now + 1)
    times = [each.time for each in survey(settings.directory).snapshots]
    assert times == [manual.time, NOW + 2 * DAY, NOW + 3 * DAY]
    assert taking.latest(settings.directory) == newest
    assert set(contents(newest.path)) == {*newest.files, "manifest.json"}
    assert set(newest.files) == {"data.mdb", "lexicon.jsonl", "lexicon.tsv"}


def test_a_snapshot_that_was_not_recorded_is_not_repeated(path, settings, take):
    first = take(nightly=True)
    with Store.open(path) as store:
        assert taking.take_nightly(store, settings, NOW + 1) == first
        assert not taking.is_due(store, settings, NOW + 2)


def test_retention_spares_the_last_good_snapshot(settings, take):
    oldest, good, bad = (take(NOW + n * DAY, nightly=True) for n in range(3))
    flip(bad.path / "data.mdb")
    nothing = replace(settings, keep_days=0, keep_weeks=0, keep_months=0)
    assert taking.prune(nothing, NOW + 9 * DAY) == [oldest]
    assert faults(good.path) == []


def test_export_and_copy_show_the_same_moment_beside_a_writer(path, settings):
    stop = threading.Event()

    def write():
        for number in count():
            put(path, f"Pilz{number}")
            if stop.is_set():
                return

    with Store.open(path) as store:
        (thread := threading.Thread(target=write)).start()
        try:
            taken = [taking.create(store, settings, NOW) for _ in range(3)]
            assert faults(path) == []
        finally:
            stop.set()
            thread.join()
    assert len({each.name for each in taken}) == 3
    for each in taken:
        records = map(json.loads, (each.path / "lexicon.jsonl").read_bytes().splitlines())
        assert [r["lemma"] for r in records if r["status"] == "learned"] == lemmas(each.path)
        assert faults(each.path) == []


def test_a_failed_write_leaves_no_snapshot(path, settings, command):
    def small_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000))

    result = command("--store", path, "snapshot", "create", preexec_fn=small_files)
    assert result.returncode == 1
    assert str(settings.directory) in result.stderr
    assert list(settings.directory.iterdir()) == []


def test_queries_read_a_snapshot_and_nothing_changes_it(take, cli):
    folder = take().path
    before = contents(folder)
    for query in ["lookup", "Pilz"], ["status"], ["export"], ["check"]:
        assert cli(*query, store=folder)[0] == 0
    for change in ["relearn"], ["snapshot", "create"], ["snapshot", "restore", folder]:
        status, _, err = cli(*change, store=folder)
        assert (status, "is a snapshot" in err) == (1, True)
    assert contents(folder) == before


def test_diff_lists_added_changed_and_demoted_words(path, take, cli):
    put(path, "Mast")
    put(path, "Hund")
    old = take()
    put(path, "Aal")
    put(path, "Mast", "m9")
    put(path, "Pilz", status=Status.CANDIDATE)
    put(path, "Dachs", status=Status.CANDIDATE)
    new = take(NOW + 1)
    for operands in [], [old.name], [old.path, "latest"]:
        records = map(json.loads, cli("snapshot", "diff", *operands, "--json")[1].splitlines())
        found = [(record["lemma"], record["change"]) for record in records]
        assert found == [("Aal", "added"), ("Mast", "changed"), ("Pilz", "demoted")]
    assert "1 added, 1 changed, 1 demoted" in cli("snapshot", "diff")[1]
    assert new.name in cli("snapshot", "list")[1]
    assert cli("snapshot", "diff", "gestern")[0] == 1
    assert cli("snapshot", "restore")[0] == 2


def test_restore_keeps_the_old_store_and_what_a_person_decided(path, take):
    snapshot = take()
    put(path, "Aal")
    with Store.open(path) as store, store.write() as writer:
        teaching.teach(writer, [Lexeme("Hund", "NOUN", ("m1",))], NOW)
        teaching.reject(writer, "Pilz", NOW)
    result = restore(path, snapshot.path, NOW)
    assert (lemmas(path), result.carried_over) == ([], 2)
    with Store.open(path, readonly=True) as store, store.read() as view:
        assert [entry.status for entry in view.decisions.entries()] == [
            Status.TAUGHT,
            Status.REJECTED,
        ]
    assert lemmas(result.replaced) == ["Aal"]
    assert faults(path) == faults(snapshot.path) == []


def test_a_query_that_is_open_during_a_restore_disturbs_nothing(path, take):
    snapshot = take()
    put(path, "Aal")
    with Store.open(path, readonly=True) as store, store.read() as view:
        restore(path, snapshot.path, NOW)
        put(path, "Hund")
        assert [entry.lexeme.lemma for entry in view.entries.all()] == ["Aal", "Pilz"]
        assert lemmas(path) == ["Hund", "Pilz"]


DAMAGES = [flip, os.unlink, lambda file: os.truncate(file, file.stat().st_size // 2)]


@pytest.mark.parametrize(
    ("name", "damage"),
    [(name, damage) for name in ("data.mdb", "lexicon.jsonl") for damage in DAMAGES]
    + [("manifest.json", damage) for damage in DAMAGES[1:]],
)
def test_a_damaged_snapshot_is_refused(path, take, cli, name, damage):
    snapshot = take()
    damage(snapshot.path / name)
    before = contents(path)
    status, _, err = cli("snapshot", "restore", snapshot.name)
    assert (status, name in err, contents(path)) == (1, True, before)
    status, out, _ = cli("check", snapshot.name, "--json")
    assert (status, json.loads(out)["ok"]) == (1, False)


def test_restore_refuses_a_daemon_and_a_writer(path, take, command):
    snapshot = take()
    with daemon_lock(path), pytest.raises(SnapshotError, match="daemon is running"):
        restore(path, snapshot.path, NOW)
    with Store.open(path):
        result = command("--store", path, "snapshot", "restore", "latest")
    assert (result.returncode, "another process is writing" in result.stderr) == (1, True)


@pytest.mark.parametrize("size", [None, 0, 100, 10_000])
def test_restore_replaces_a_missing_or_damaged_store(path, take, cli, size):
    take()
    shutil.rmtree(path) if size is None else os.truncate(path / "data.mdb", size)
    with pytest.raises(StoreError):
        lemmas(path)
    assert cli("snapshot", "restore", "latest")[0] == 0
    assert lemmas(path) == ["Pilz"]


def killed_at(step, path, *arguments):
    line = [sys.executable, "-c", KILLER, str(step), "--store", path, "snapshot", *arguments]
    result = subprocess.run(line, capture_output=True, text=True)
    assert result.returncode in (0, -9), result.stderr
    return result.returncode == -9


def test_a_killed_restore_loses_nothing(path, take):
    snapshot, seen = take(), set()
    for step in count():
        put(path, "Aal")
        if not killed_at(step, path, "restore", "latest"):
            break
        assert faults(path) == []
        seen.add(tuple(lemmas(path)))
        restore(path, snapshot.path, NOW)
        kept = list(path.glob("replaced-*"))
        assert ["Aal", "Pilz"] in map(lemmas, kept)
        for folder in kept:
            shutil.rmtree(folder)
    assert seen == {("Aal", "Pilz"), ("Pilz",)}


def test_a_killed_snapshot_does_not_appear(path, settings):
    step = 0
    while killed_at(step, path, "create"):
        assert survey(settings.directory) == ([], [])
        step += 1
    assert step > 1
    assert [faults(folder) for folder in settings.directory.iterdir()] == [[]]


@pytest.mark.parametrize("umask", [0o007, 0o022, 0o027])
def test_the_group_may_query_a_new_and_a_restored_store(tmp_path, small_seed, settings, umask):
    usual = os.umask(umask)
    try:
        with create_store(tmp_path / "new", small_seed) as store:
            restore(tmp_path / "restored", taking.create(store, settings, NOW).path, NOW)
    finally:
        os.umask(usual)
    for folder in tmp_path / "new", tmp_path / "restored":
        modes = [(folder / name).stat().st_mode & 0o777 for name in ("data.mdb", "lock.mdb")]
        assert modes == [0o640, 0o660]


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give files away")
def test_what_root_makes_belongs_to_the_owner_of_the_folder(tmp_path, path, take):
    for folder in tmp_path, path:
        os.chown(folder, 4711, 4711)
    snapshot = take()
    restore(path, snapshot.path, NOW)
    made = [*path.glob("*.mdb"), snapshot.path.parent, snapshot.path, *snapshot.path.iterdir()]
    assert {(each.stat().st_uid, each.stat().st_gid) for each in made} == {(4711, 4711)}


def test_diff_shows_what_a_person_decided(path, take):
    with Store.open(path) as store:
        with store.read() as view:
            listed = next(iter(view.seed.all())).lemma
        before = take()
        with store.write() as writer:
            teaching.teach(writer, [Lexeme(x, "NOUN", ("m1",)) for x in ("Pilz", "Zwirl")], NOW)
            teaching.reject(writer, listed, NOW)
        with Store.open(before.path, readonly=True) as old, old.read() as a, store.read() as b:
            found = {d.entry.lexeme.lemma: (d.kind, d.entry.status) for d in differences(a, b)}
    assert found == {
        listed: ("demoted", Status.REJECTED),
        "Pilz": ("changed", Status.TAUGHT),
        "Zwirl": ("added", Status.TAUGHT),
    }
