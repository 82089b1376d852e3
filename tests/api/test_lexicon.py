import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import wortwerk
from wortwerk import Lexicon, StoreError, _lemma_cache
from wortwerk.config.settings import SnapshotSettings
from wortwerk.daemon.snapshots import taking
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.pipeline.learn.seeding import create_store, replace_seed
from wortwerk.store import Store


@pytest.fixture
def path(tmp_path, small_seed):
    create_store(tmp_path / "store", small_seed).close()
    return tmp_path / "store"


@pytest.fixture
def lexicon(path):
    with Lexicon(path) as lexicon:
        yield lexicon


@pytest.fixture
def snapshot(path, tmp_path):
    with Store.open(path, readonly=True) as store:
        return taking.create(store, SnapshotSettings(tmp_path / "snapshots"), 0).path


def python(code, *arguments):
    line = [sys.executable, *code, *map(str, arguments)]
    result = subprocess.run(line, capture_output=True, text=True, timeout=120)
    assert result.returncode == 0, result.stderr
    return result.stdout.strip()


def test_every_public_name_exists():
    assert [getattr(wortwerk, name).__name__ for name in wortwerk.__all__] == wortwerk.__all__
    assert not hasattr(wortwerk, "Lexikon")


def test_imports_wait_until_they_are_needed(path):
    code = """if True:
        import sys, wortwerk
        print("lmdb" in sys.modules, wortwerk.Lexicon(sys.argv[1]).lemma("Häuser"))
        print("numpy" in sys.modules)"""
    assert python(["-c", code], path).split() == ["False", "Haus", "False"]


def test_a_store_opens_twice_and_each_sees_what_the_other_learns(lexicon, path, examples):
    with Lexicon(path) as other:
        assert "Balkonkraftwerken" not in lexicon
        other.ingest([examples])
    assert "Balkonkraftwerken" in lexicon
    with pytest.raises(StoreError, match="closed"):
        other.lemma("Häuser")


def test_threads_query_while_one_ingests(lexicon, examples):
    def query():
        answers = set()
        while not answers or not ingest.done():
            lemmas = lexicon.lemma("Häuser"), lexicon.lookup("Häuser")[0].lemma
            answers.update(lemmas, lexicon.lemmatize("in den Häusern")[2:])
            time.sleep(0.005)
        return answers

    with ThreadPoolExecutor(4) as pool:
        ingest = pool.submit(lexicon.ingest, examples)
        assert [job.result() for job in [pool.submit(query) for _ in range(3)]] == [{"Haus"}] * 3
    assert ingest.result().promoted


def test_remembered_lemmas_follow_the_store(lexicon, path):
    assert lexicon.lemmas(["Türen"]) == ["Tür"]
    with Store.open(path) as store:
        replace_seed(store, [Lexeme("Türe", "NOUN", ("f16",))])
    time.sleep(_lemma_cache.TRUSTED_SECONDS)
    assert lexicon.lemma("Türen") == "Türe"


def test_remembered_lemmas_outlive_a_commit_but_not_for_long(lexicon, path, monkeypatch):
    now = [0.0]
    monkeypatch.setattr(_lemma_cache, "monotonic", lambda: now[0])
    lexicon.lemmas(f"x{number}" for number in range(5000))
    with Store.open(path) as store, store.write() as writer:
        writer.meta.set("anything", 1)
    for now[0], kept in (1, True), (1 + _lemma_cache.MOST_STALE_SECONDS, False):
        assert lexicon.lemma("Häuser") == "Haus"
        assert ("x0" in lexicon._lemmas._lemmas) == kept


def test_the_cache_is_bounded(lexicon, monkeypatch):
    monkeypatch.setattr(_lemma_cache, "MOST_WORDS", 10)
    for number in range(50):
        assert lexicon.lemma(f"x{number}") == f"x{number}"
    assert len(lexicon._lemmas._lemmas) <= 11


def test_an_ingest_inside_a_loop_leaves_the_loop_as_it_was(lexicon, examples, small_seed):
    entries = iter(lexicon)
    first = next(entries)
    assert lexicon.ingest(examples).promoted
    assert [e.lemma for e in (first, *entries)] == sorted(lexeme.lemma for lexeme in small_seed)


def test_a_script_ingests_without_a_main_guard(path, examples, tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import sys, wortwerk\n"
        "lexicon = wortwerk.Lexicon(sys.argv[1])\n"
        "lexicon.ingest(sys.argv[2])\n"
        "print('Balkonkraftwerk' in lexicon)\n"
    )
    assert python([script], path, examples) == "True"


def test_unreadable_input_is_reported_and_the_rest_is_read(lexicon, examples, tmp_path):
    report = lexicon.ingest([tmp_path / "missing.txt", examples])
    assert report.problems == (f"{tmp_path / 'missing.txt'}: No such file or directory",)
    assert report.words > 0


def test_a_string_counts_as_the_same_text_in_a_file(lexicon, examples):
    text = (examples / "energie.txt").read_text("utf-8")
    assert lexicon.ingest_text(text.replace("\n", "\r\n")).words > 0
    assert lexicon.ingest(examples / "energie.txt").words == 0


def test_a_snapshot_answers_and_refuses_to_learn(snapshot):
    with Lexicon(snapshot) as lexicon:
        with pytest.raises(StoreError, match="snapshot"):
            lexicon.ingest_text("Das Haus steht.")
        assert lexicon.lemma("Häusern") == "Haus"


def test_an_open_lexicon_allows_a_restore_and_follows_it(snapshot, lexicon, examples, command):
    lexicon.ingest(examples)
    assert "Balkonkraftwerk" in lexicon
    assert command("--store", lexicon.path, "snapshot", "restore", snapshot).returncode == 0
    assert "Balkonkraftwerk" not in lexicon


def test_mistakes_get_a_message(lexicon, tmp_path):
    with pytest.raises(StoreError, match="does not exist"):
        Lexicon(tmp_path / "typo", create=False)
    with pytest.raises(TypeError, match="lemmatize takes a text"):
        lexicon.lemmas("Häuser und Türen")
    with pytest.raises(TypeError, match="list of tokens"):
        lexicon.tag(["Häuser", "und"])
    with pytest.raises(ValueError, match="learned"):
        lexicon.search(status="gelernt")
