import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import lmdb
import msgpack
import pytest

from wortwerk.grammar.lexeme import NOUN, Lexeme
from wortwerk.store import FORMAT_VERSION, Store, StoreError


def python(code, *arguments):
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=30, check=True).stdout


def test_a_missing_store_is_named_and_not_made(tmp_path):
    with pytest.raises(StoreError, match="nowhere: it does not exist"):
        Store.open(tmp_path / "nowhere")
    assert not (tmp_path / "nowhere").exists()


@pytest.mark.parametrize("content", [b"", b"no database" * 2000])
def test_a_foreign_data_file_is_refused_and_left_alone(tmp_path, content):
    (tmp_path / "data.mdb").write_bytes(content)
    with pytest.raises(StoreError, match=tmp_path.name):
        Store.open(tmp_path)
    assert (tmp_path / "data.mdb").read_bytes() == content


def test_a_failed_creation_leaves_no_store(tmp_path):
    def seed():
        yield Lexeme("Tag", NOUN, ("m1",))
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        Store.create(tmp_path, seed(), b"", {})
    assert list(tmp_path.iterdir()) == []


def test_of_several_creators_one_wins(tmp_path):
    def create(number):
        with Store.create(tmp_path, [], bytes([number]), {}) as store, store.read() as view:
            return view.endings.index()

    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(create, range(4)))) == 1


def test_the_older_engine_is_used_whatever_the_environment_says(tmp_path, monkeypatch):
    monkeypatch.setenv("LMDB_DEFAULT_LIB_VERSION", "1")
    code = "import sys, wortwerk.store as s; s.Store.create(sys.argv[1], [], b'', {})"
    python(code, tmp_path)
    with lmdb.open(str(tmp_path), readonly=True) as env:
        assert env.lib_version()[0] == 0


def test_a_newer_format_is_refused(store):
    store.close()
    with lmdb.open(str(store.path), max_dbs=1) as env:
        meta = env.open_db(b"meta")
        with env.begin(write=True) as txn:
            txn.put(b"format", msgpack.packb(FORMAT_VERSION + 1), db=meta)
    with pytest.raises(StoreError, match="newer.*upgrade"):
        Store.open(store.path)


@pytest.mark.parametrize("readonly", [True, False])
def test_a_store_that_lacks_a_table_opens(store, readonly):
    store.close()
    with lmdb.open(str(store.path), max_dbs=1) as env:
        days = env.open_db(b"days")
        with env.begin(write=True) as txn:
            txn.drop(days)
    with Store.open(store.path, readonly) as older, older.read() as view:
        assert view.journal.days() == []
        assert view.seed.size == 1


def test_one_process_may_open_a_store_to_read_and_then_to_write(store):
    store.close()
    with Store.open(store.path, readonly=True) as reading:
        with Store.open(store.path) as writing, writing.write() as writer:
            writer.meta.set("answer", 42)
        with reading.read() as view:
            assert view.meta.get("answer") == 42
        with pytest.raises(StoreError, match="read-only"), reading.write():
            pass
    with pytest.raises(StoreError, match="closed"), reading.read():
        pass


def test_a_reader_neither_waits_for_a_writer_nor_loads_numpy(store):
    code = """
import sys
from wortwerk.store import Store
with Store.open(sys.argv[1], readonly=True) as store, store.read() as view:
    print(view.meta.get("answer"), "numpy" in sys.modules)
"""
    with store.write() as writer:
        writer.meta.set("answer", 42)
        assert python(code, store.path) == "None False\n"
    assert python(code, store.path) == "42 False\n"


def test_threads_that_write_lose_nothing(store):
    def increment(_):
        with Store.open(store.path) as own, own.write() as writer:
            writer.meta.set("count", writer.meta.get("count", 0) + 1)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(increment, range(20)))
    with store.read() as view:
        assert view.meta.get("count") == 20


def test_a_nested_write_fails_instead_of_hanging_and_commits_nothing(store):
    with pytest.raises(StoreError, match="already writing"), store.write() as writer:
        writer.meta.set("answer", 42)
        with store.write():
            pass
    with store.read() as view:
        assert view.meta.get("answer") is None


def test_a_failed_disk_write_is_a_store_error_and_loses_nothing(store):
    code = """
import resource, sys
from wortwerk.store import Store, StoreError
resource.setrlimit(resource.RLIMIT_FSIZE, (500_000, 500_000))
with Store.open(sys.argv[1]) as store:
    try:
        with store.write() as writer:
            writer.meta.set("large", bytes(2_000_000))
    except StoreError as error:
        print(error)
"""
    assert python(code, store.path).startswith(f"store {store.path}: ")
    with store.read() as view:
        assert (view.meta.get("large"), view.seed.size) == (None, 1)
