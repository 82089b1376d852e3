"""One document that repeats a wrong form, against an entry seen 50 times in 20 documents."""

import itertools
import shutil

import pytest

from wortwerk.crawlers import Document
from wortwerk.grammar.inflection import plurals
from wortwerk.learner.entries import Status, Thresholds
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn.learning import learn, relearn
from wortwerk.pipeline.learn.seeding import create_store, read_seed
from wortwerk.store import Store

NUMBERS = itertools.count(1000)
RIGHT = ["dass der Knorf", "für den Knorf", "ein guter Knorf", "wegen des Knorfes", "viele Knorfe"]
WRONG = ["für das Knorf", "mit einer Knorf", "viele Knörfer", "viele Knorfen", "an Frau Knorf"]
ATTESTED = {("Knorf", "m", "Knorfe")}


def read(store, *documents):
    texts = (
        "\n\n".join(f"Dann schreibt man {p} auf, auf Seite {next(NUMBERS)}." for p in phrases)
        for phrases in documents
    )
    ingest(store, [Document(text, "story", "story") for text in texts], now=0)
    learn(store, Thresholds(), now=0)


def learned(store):
    with store.read() as view:
        found = [e.lexeme for e in view.entries.all() if e.status is Status.LEARNED]
    return {(x.lemma, x.gender, *plurals(x)) for x in found if x.lemma == "Knorf"}


@pytest.fixture(scope="module")
def attested(tmp_path_factory):
    path = tmp_path_factory.mktemp("floods") / "store"
    with create_store(path, [x for x in read_seed(None).lexemes if x.frequency >= 7]) as store:
        read(store, *[RIGHT[::2], RIGHT[1::2]] * 10)
        assert learned(store) == ATTESTED
    return path


@pytest.fixture
def store(attested, tmp_path):
    with Store.open(shutil.copytree(attested, tmp_path / "store")) as store:
        yield store


@pytest.mark.parametrize("wrong", WRONG)
@pytest.mark.parametrize("one_paragraph", [False, True])
def test_one_document_overturns_nothing(store, wrong, one_paragraph):
    read(store, [" und ".join([wrong] * 1000)] if one_paragraph else [wrong] * 1000)
    assert learned(store) == ATTESTED
    relearn(store, Thresholds(), now=0)
    assert learned(store) == ATTESTED
    read(store, *[RIGHT] * 60)
    relearn(store, Thresholds(), now=0)
    assert learned(store) == ATTESTED


def test_many_documents_do_overturn_it(store):
    read(store, *[["für das Knorf", "ein gutes Knorf", "ins Knorf"]] * 330)
    assert {gender for _, gender, *_ in learned(store)} == {"n"}
