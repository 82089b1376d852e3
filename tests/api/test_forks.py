"""Each script runs in an interpreter of its own, since a fork would copy pytest too."""

import shutil
import subprocess
import sys
from textwrap import dedent

import pytest

START = """
import multiprocessing, os, sys, threading, traceback, wortwerk
lexicon = wortwerk.Lexicon(sys.argv[1])
assert lexicon.lemma("Häusern") == "Haus"

def in_child(work):
    if (child := os.fork()) == 0:
        try:
            work()
        except BaseException:
            traceback.print_exc()
        sys.stdout.flush()
        os._exit(0)
    assert os.waitpid(child, 0)[1] == 0

def answer():
    print(lexicon.lookup("Türen")[0].lemma[:3], flush=True)
"""


@pytest.fixture
def printed(small_store, tmp_path):
    def run(code):
        store = shutil.copytree(small_store, tmp_path / "store")
        line = [sys.executable, "-W", "ignore", "-c", START + dedent(code), store]
        result = subprocess.run(line, capture_output=True, encoding="utf-8", timeout=120)
        assert (result.returncode, result.stderr) == (0, "")
        return result.stdout.splitlines()

    return run


def test_parent_child_and_grandchild_all_answer(printed):
    code = """
        def child():
            answer()
            in_child(answer)
            print(wortwerk.Lexicon(lexicon.path).lemma("Bäume"))
            lexicon.close()
        in_child(child)
        answer()
    """
    assert printed(code) == ["Tür", "Tür", "Baum", "Tür"]


def test_the_parent_sees_what_a_child_has_learned(printed, examples):
    code = f"""
        print("Balkonkraftwerk" in lexicon, flush=True)
        in_child(lambda: lexicon.ingest({str(examples)!r}))
        print("Balkonkraftwerk" in lexicon)
    """
    assert printed(code) == ["False", "True"]


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_pool_can_be_given_its_methods(printed, method):
    code = f"""
        with multiprocessing.get_context({method!r}).Pool(2) as pool:
            print(*pool.map(lexicon.lemma, ["Bäume", "Dörfern"]))
    """
    assert printed(code) == ["Baum Dorf"]


def test_a_fork_may_come_while_other_threads_query_and_learn(printed, examples):
    code = f"""
        def query():
            while learner.is_alive():
                lexicon.lookup("Bäume")
        learner = threading.Thread(target=lexicon.ingest, args=[{str(examples)!r}])
        learner.start()
        threading.Thread(target=query).start()
        for _ in range(10):
            in_child(answer)
        learner.join()
        print("Balkonkraftwerk" in lexicon)
    """
    assert printed(code) == ["Tür"] * 10 + ["True"]


def test_a_child_forked_inside_a_view_is_refused_and_leaves_its_parents_view_alone(printed):
    code = """
        from wortwerk.store import Store
        def child():
            try:
                answer()
            except wortwerk.StoreError as error:
                print(str(error).split(": ")[-1])
            lexicon.close()
            store.close()
        with Store.open(lexicon.path, readonly=True) as store, store.read():
            in_child(child)
            readers = store._environment._opened[0].readers()
            print(str(os.getpid()) in readers.split())
    """
    assert printed(code) == ["this process was forked in the middle of work on it", "True"]
