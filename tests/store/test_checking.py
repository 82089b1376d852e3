import os
import random
import subprocess
import sys

import lmdb
import msgpack
import pytest

from wortwerk.pipeline.learn.seeding import create_store
from wortwerk.store import Store, StoreError
from wortwerk.store.checking import faults
from wortwerk.store.feeds import Source, SourceKind
from wortwerk.store.truncation import is_truncated


@pytest.fixture(scope="module")
def sound(tmp_path_factory, small_seed, command, examples):
    path = tmp_path_factory.mktemp("sound")
    with create_store(path, small_seed) as store, store.write() as writer:
        writer.feeds.put_source(Source("/srv/texte", SourceKind.FOLDER, 60, 1, 1))
        writer.feeds.mark_articles_read([b"one", b"two"])
        writer.txn.save(writer.txn.tables.ending_rules, b"ung", [("ung", "f17", 11, 12, 0.9)])
    assert (
        command(
            "--store", path, "ingest", "-j1", "--date", "2024-03-05", *examples.glob("*.txt")
        ).returncode
        == 0
    )
    with Store.open(path, readonly=True) as store:
        yield store


@pytest.fixture
def copy(sound, tmp_path):
    sound.copy_to(tmp_path)
    return tmp_path


def test_a_sound_store_has_no_faults(sound):
    assert faults(sound) == []


TABLES = """days seen evidence provenance quotations documents sources source_numbers seed
    seed_forms entries entry_forms history watched watched_due articles_read articles_read_order
    buckets segments numbered_forms"""


@pytest.mark.parametrize("table", TABLES.split())
def test_a_lost_record_is_found(copy, table):
    with Store.open(copy) as store:
        with store.write() as writer:
            cursor = writer.txn.cursor(getattr(writer.txn.tables, table))
            assert cursor.first()
            cursor.delete()
        assert faults(store)


@pytest.mark.parametrize(
    ("table", "value", "fault"),
    [
        ("entry_forms", msgpack.packb([b"Nichts"]), "entry index: 1 of its readings"),
        ("seed_forms", msgpack.packb([["Nichts", "NOUN", [], 0]]), "seed index: 1 of its"),
        ("dirty", msgpack.packb(10**9), "dirty marks:"),
        ("ending_rules", msgpack.packb([["x", "m1", 9, 1, 0.9]]), "ending rules:"),
        ("entries", b"\xc1", "entries: a record cannot be read"),
    ],
)
def test_a_stray_record_is_found(copy, table, value, fault):
    with Store.open(copy) as store:
        with store.write() as writer:
            writer.txn.lmdb.put(b"xxx", value, db=getattr(writer.txn.tables, table))
        assert any(each.startswith(fault) for each in faults(store))


def test_overwritten_pages_are_found_without_a_crash(copy, command):
    with (copy / "data.mdb").open("r+b") as file:
        file.seek(os.fstat(file.fileno()).st_size // 8192 * 4096)
        file.write(random.Random(1).randbytes(8192))
    result = command("--store", copy, "check")
    assert result.returncode == 1
    assert "data.mdb" in result.stdout


def test_a_file_cut_anywhere_gives_a_message(copy):
    size = (copy / "data.mdb").stat().st_size
    for length in size - 1, size - 4096, size // 2, 8192, 5000, 4096, 100, 1, 0:
        os.truncate(copy / "data.mdb", length)
        for readonly in True, False:
            with pytest.raises(StoreError, match=r"truncated|empty|not an LMDB file"):
                Store.open(copy, readonly)


def test_a_file_that_lacks_only_free_pages_is_sound(tmp_path):
    chance, short = random.Random(1), 0
    with lmdb.open(str(tmp_path), map_size=1 << 28, sync=False, lib_version=0) as env:
        for _ in range(40):
            keys = [chance.randbytes(8) for _ in range(chance.randrange(1, 3000))]
            with env.begin(write=True) as txn:
                for key in keys:
                    txn.put(key, bytes(200))
                for key in keys[chance.randrange(3) :]:
                    txn.delete(key)
            needed = (env.info()["last_pgno"] + 1) * env.stat()["psize"]
            short += (tmp_path / "data.mdb").stat().st_size < needed
            assert not is_truncated(tmp_path / "data.mdb")
    assert short


def test_a_copy_is_compact_and_keeps_the_old_file_format(store, tmp_path):
    for value in bytes(4_000_000), b"":
        with store.write() as writer:
            writer.meta.set("ballast", value)
    store.copy_to(tmp_path)
    data = (tmp_path / "data.mdb").read_bytes()
    assert len(data) < 200_000 < (store.path / "data.mdb").stat().st_size
    assert int.from_bytes(data[20:24], sys.byteorder) == 1


def test_a_killed_reader_does_not_make_the_store_grow(store):
    reader = (
        "import os, sys; from wortwerk.store import Store\n"
        "with Store.open(sys.argv[1], True).read(): os.kill(os.getpid(), 9)"
    )
    assert subprocess.run([sys.executable, "-c", reader, store.path]).returncode == -9
    for number in range(40):
        with store.write() as writer:
            writer.meta.set("ballast", bytes([number]) * 100_000)
    assert (store.path / "data.mdb").stat().st_size < 1_500_000
