import multiprocessing
import random
from itertools import count

import pytest

from wortwerk.crawlers import Document
from wortwerk.pipeline.ingest import local as pipeline
from wortwerk.pipeline.ingest.local import IngestReport, ingest
from wortwerk.store import Store

WORDS = ["der", "die", "im", "mit", "großen", "Haus", "Häusern", "Tag", "LKW", "steht", "Tages"]


def articles(number):
    generator = random.Random(1)
    pool = [" ".join(generator.choices(WORDS, k=12)) + "." for _ in range(2 * number)]
    return [
        Document("\n\n".join(generator.choices(pool, k=3)), f"source {n % 3}", f"article {n}")
        for n in range(number)
    ]


def counts(store):
    with store.read() as view:
        totals = view.journal.totals()
        return (
            totals.paragraphs,
            totals.words,
            {word: view.evidence.get(word) for word in view.evidence.words()},
        )


@pytest.fixture
def new_store(tmp_path):
    numbers, stores = count(), []

    def create():
        stores.append(Store.create(tmp_path / str(next(numbers)), [], b"", {}))
        return stores[-1]

    yield create
    for store in stores:
        store.close()


@pytest.fixture
def expected(new_store, monkeypatch):
    """The counts of 30 articles in one batch. Later batches are small."""
    store = new_store()
    ingest(store, articles(30), now=0)
    monkeypatch.setattr(pipeline, "BATCH_CHARACTERS", 400)
    return counts(store)


def test_a_distinct_paragraph_counts_once(new_store):
    store = new_store()
    documents = [
        Document("Das Haus steht.\n\nAlle Rechte vorbehalten.\n\nDas Haus steht.", "a", "1"),
        Document("Alle Rechte vorbehalten.", "b", "2"),
        Document("Ein Haus brennt.\n\nAlle Rechte vorbehalten.", "c", "3"),
    ]
    words = []
    assert ingest(store, documents, now=7, progress=words.append) == IngestReport(2, 3, 3, 9)
    assert ingest(store, documents, now=8) == IngestReport(0, 0, 6, 0)
    assert words == [9]
    with store.read() as view:
        assert (view.evidence.get("haus").tf, view.evidence.get("rechte").tf) == (2, 1)
        assert sorted(view.dirty.words()) == sorted(view.evidence.words())
        assert view.provenance.get("brennt").sources == ("c",)
        haus = view.provenance.get("haus")
    assert (haus.documents, haus.sources, haus.last_seen) == (2, ("a", "c"), 7)
    assert [(q.text, q.identifier) for q in haus.quotations] == [
        ("Das Haus steht.", "1"),
        ("Ein Haus brennt.", "3"),
    ]


def test_text_without_words_is_no_error(new_store):
    documents = [Document("", "a", "1"), Document("* * *", "a", "2"), Document("?", "b", "3")]
    assert ingest(new_store(), documents, now=0).words == 0


@pytest.mark.parametrize("jobs", [1, 2])
def test_order_batches_and_workers_change_no_count(new_store, expected, jobs):
    store = new_store()
    ingest(store, random.Random(jobs).sample(articles(30), 30), jobs=jobs, now=0)
    assert counts(store) == expected


@pytest.mark.parametrize(("step", "jobs"), [(1, 1), (2, 1), (2, 2)])
def test_a_writer_that_is_overtaken_doubles_nothing(new_store, expected, step, jobs):
    store, reports = new_store(), []

    def documents():
        first, *others = articles(30)
        yield first
        reports.append(ingest(store, articles(30)[::step], now=0))
        yield from others

    reports.append(ingest(store, documents(), jobs=jobs, now=0))
    assert counts(store) == expected
    assert sum(report.words for report in reports) == expected[1]


def test_an_interrupted_run_keeps_its_batches_and_resumes(new_store, expected):
    store = new_store()

    def interrupted():
        yield from articles(30)[:20]
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        ingest(store, interrupted(), now=0)
    assert 0 < counts(store)[0] < expected[0]
    ingest(store, articles(30), now=0)
    assert counts(store) == expected


def test_a_killed_worker_loses_nothing(new_store, expected, caplog):
    store, others = new_store(), set(multiprocessing.active_children())

    def kill_workers(_):
        for worker in set(multiprocessing.active_children()) - others:
            worker.kill()

    ingest(store, articles(30), jobs=2, now=0, progress=kill_workers)
    assert "worker died" in caplog.text
    assert counts(store) == expected
