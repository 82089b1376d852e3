import gzip
import json
import random
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

import pytest

from wortwerk.cli.main import main
from wortwerk.crawlers import Document
from wortwerk.crawlers.files import PieceReader, pieces, read_paths
from wortwerk.crawlers.formats.options import ReadOptions
from wortwerk.learner.entries import Status, Thresholds
from wortwerk.pipeline.ingest import cluster_client
from wortwerk.pipeline.ingest.cluster import ingest_on_cluster
from wortwerk.pipeline.ingest.cluster_client import Cluster, ClusterError
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn.learning import learn
from wortwerk.store import Store

BATCH = 6000
PHRASES = [
    "das {}werk",
    "des {}werks",
    "die {}werke",
    "mit den {}werken",
    "ein {}werk",
    "im {}werk",
]
SCHEDULER = """
import asyncio, distributed
async def main():
    async with distributed.Scheduler(
        host="127.0.0.1", port=0, dashboard=False, dashboard_address="127.0.0.1:0"
    ) as scheduler:
        print(scheduler.address, flush=True)
        await scheduler.finished()
asyncio.run(main())
"""
WORKER = """
import asyncio, distributed, sys
async def main():
    async with distributed.Worker(
        sys.argv[1], host="127.0.0.1", nthreads=1, dashboard=False,
        dashboard_address="127.0.0.1:0", local_directory=sys.argv[2],
    ) as worker:
        print(worker.address, flush=True)
        await worker.finished()
asyncio.run(main())
"""


@contextmanager
def running(code, *arguments):
    pytest.importorskip("distributed", reason="needs wortwerk[cluster]")
    line = [sys.executable, "-c", code, *map(str, arguments)]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as p:
        try:
            yield p
        finally:
            p.kill()


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    """A scheduler with one worker."""
    with running(SCHEDULER) as scheduler:
        address = scheduler.stdout.readline().strip()
        with running(WORKER, address, tmp_path_factory.mktemp("worker")):
            yield address


def lines(seed, number):
    generator = random.Random(seed)
    heads = ["Strom", "Insel", "Park", "Dorf", "Straßen"]

    def paragraph():  # few enough that many recur in other files
        phrase = generator.choice(PHRASES).format(generator.choice(heads))
        return f"Wir loben {phrase} seit {generator.randrange(60)} Tagen."

    texts = ("\n\n".join(paragraph() for _ in range(3)) for _ in range(number))
    records = ({"text": text, "date": f"2020-03-{1 + n % 5}"} for n, text in enumerate(texts))
    return "".join(json.dumps(record, ensure_ascii=False) + "\n" for record in records)


@pytest.fixture
def corpus(tmp_path):
    folder = tmp_path / "texts"
    folder.mkdir()
    (folder / "a.jsonl").write_text(lines(1, 300) + "{broken\n" + lines(2, 50), "utf-8")
    (folder / "b.jsonl.gz").write_bytes(gzip.compress(lines(3, 200).encode()))
    (folder / "c.txt").write_text("Die Tür des Inselwerks ist grün.", "cp1252")
    return [str(folder)]


@pytest.fixture
def stores(tmp_path, small_store):
    for name in "local", "remote":
        shutil.copytree(small_store, tmp_path / name)
    with Store.open(tmp_path / "local") as local, Store.open(tmp_path / "remote") as remote:
        yield local, remote


def contents(store):
    learn(store, Thresholds(), now=0)
    with store.read() as view:
        evidence = {word: view.evidence.get(word) for word in view.evidence.words()}
        return view.journal.totals(), evidence, list(view.entries.all())


def usage(store):
    with store.read() as view:
        days = {word: view.usage.by_day(word, "Werke") for word in view.evidence.words()}
        return view.usage.buckets(), days


def test_the_entries_equal_a_local_runs_though_a_worker_is_killed(
    address, corpus, stores, tmp_path
):
    local, remote = stores
    expected_problems, problems, batches = [], [], []
    reading = ReadOptions(collection="Werke")
    expected = ingest(local, read_paths(corpus, expected_problems.append, reading=reading), now=0)
    with running(WORKER, address, tmp_path) as worker, Cluster(address) as cluster:
        assert worker.stdout.readline()
        while cluster._threads() < 2:
            time.sleep(0.05)

        def progress(words):
            batches.append(words)
            if len(batches) == 2:
                worker.kill()

        options = {"on_problem": problems.append, "progress": progress, "batch_characters": BATCH}
        report = ingest_on_cluster(remote, cluster, corpus, now=0, reading=reading, **options)
    assert len(batches) > 8
    assert report == expected and report.repeated_paragraphs > 100
    assert problems == expected_problems and problems[0].line == 301
    assert contents(remote) == contents(local)
    assert any(entry.status is Status.LEARNED for entry in contents(remote)[2])
    assert usage(remote) == usage(local) and len(usage(remote)[0]) == 6


def test_what_another_writer_brings_meanwhile_counts_once(address, corpus, stores):
    local, remote = stores
    texts = [document.text for document in read_paths(corpus, lambda _: None)]
    rival = [Document(text, "rival", "rival") for text in texts[::2]]
    ingest(local, [*rival, *read_paths(corpus, lambda _: None)], now=0)
    with Cluster(address) as cluster:
        options = {"on_problem": lambda _: None, "progress": lambda _: ingest(remote, rival, now=0)}
        ingest_on_cluster(remote, cluster, corpus, now=0, batch_characters=BATCH, **options)
    assert contents(remote)[1:] == contents(local)[1:]


def test_a_path_that_workers_cannot_read_is_named(address, corpus, stores, capsys, monkeypatch):
    monkeypatch.chdir(corpus[0])
    line = ["--store", str(stores[0].path), "ingest", "--cluster", address, "gone.txt", "c.txt"]
    assert main(line) == 1
    out, err = capsys.readouterr()
    assert "gone.txt: No such file or directory (as a worker of the cluster sees it)" in err
    assert "Read 6 words" in out


def test_the_columns_that_workers_chose_are_named(address, stores, capsys, tmp_path):
    table = tmp_path / "laden.csv"
    table.write_text("nr;satz\n1;Das Regal ist aus Holz.\n2;Der Tisch steht auf dem Hof.\n")
    assert main(["--store", str(stores[0].path), "ingest", "--cluster", address, str(table)]) == 0
    assert capsys.readouterr().err.count('laden.csv: reading the text in "satz"') == 1


def test_a_result_arrives_though_fetching_it_outlasts_a_look(address, monkeypatch):
    with Cluster(address) as cluster, monkeypatch.context() as patch:
        patch.setattr(cluster_client, "_LOOK_SECONDS", 0.005)
        assert len(cluster.run(partial(bytes, 30_000_000))) == 30_000_000


def test_a_scheduler_without_workers_or_life_is_named(monkeypatch):
    monkeypatch.setattr(cluster_client, "_WORKER_SECONDS", 0)
    with running(SCHEDULER) as scheduler, Cluster(scheduler.stdout.readline().strip()) as cluster:
        with pytest.raises(ClusterError, match="has no workers"):
            cluster.run(int)
        monkeypatch.setattr(cluster_client, "_ANSWER_SECONDS", 0.5)
        scheduler.kill()
        scheduler.wait()
        with pytest.raises(ClusterError, match="stopped answering"):
            cluster.run(int)


def test_an_address_where_nothing_listens_is_named(monkeypatch):
    pytest.importorskip("distributed", reason="needs wortwerk[cluster]")
    monkeypatch.setattr(cluster_client, "_ANSWER_SECONDS", 0.5)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        with pytest.raises(ClusterError, match=r"127.0.0.1:\d+: no Dask scheduler answers"):
            Cluster(f"tcp://127.0.0.1:{reserved.getsockname()[1]}")


def test_without_the_extra_the_flag_says_what_to_install(stores, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert main(["--store", str(stores[0].path), "ingest", "--cluster", "unused", "a.txt"]) == 2
    assert "wortwerk[cluster]" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("encoding", "end", "is_cut"),
    [
        ("utf-8", "\n", True),
        ("utf-8-sig", "\r\n", True),
        ("cp1252", "\r\n", True),
        ("utf-16", "\n", False),
        ("utf-8", "\r", False),
    ],
)
def test_the_pieces_of_a_file_give_its_documents(tmp_path, encoding, end, is_cut):
    file = tmp_path / "a.jsonl"
    file.write_text(lines(1, 200), encoding, newline=end)
    found = list(pieces([str(file)], BATCH, pytest.fail))
    documents, before = [], 0
    for piece in found:
        reader = PieceReader(replace(piece, lines_before=before), pytest.fail)
        documents += reader
        before += reader.lines
    assert (len(found) > 1) == is_cut
    assert documents == list(read_paths([str(file)], pytest.fail))
