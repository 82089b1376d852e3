import datetime
import itertools
import shutil

import pytest

from wortwerk.crawlers import Document
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.store import Store


@pytest.fixture
def store(tmp_path, small_store):
    shutil.copytree(small_store, tmp_path / "store")
    with Store.open(tmp_path / "store") as opened:
        yield opened


@pytest.fixture
def read(store):
    """`read(text, day, times)` adds so many documents. A number keeps them from being copies."""
    numbers = itertools.count(1000)

    def add(text, day=None, times=1, collection=None):
        documents = [
            Document(
                f"{text} Es ist {number}.",
                "blatt",
                f"blatt/{number}",
                date=day and datetime.date.fromisoformat(day),
                collection=collection,
            )
            for number in itertools.islice(numbers, times)
        ]
        ingest(store, documents, now=1e9)

    return add
