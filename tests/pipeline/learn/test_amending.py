"""Strong evidence adds to the seed, and takes the addition back when it goes."""

import itertools

import pytest

from wortwerk import Lexicon
from wortwerk.cli.main import main
from wortwerk.crawlers import Document
from wortwerk.grammar.inflection import plurals
from wortwerk.grammar.lexeme import Lexeme, LexemeKey
from wortwerk.learner.entries import Thresholds
from wortwerk.pipeline.ingest.forgetting import forget
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn import learning, seed_news
from wortwerk.pipeline.learn.learning import learn, relearn
from wortwerk.pipeline.learn.seeding import create_store, read_seed, replace_seed
from wortwerk.store import ChangeKind

NUMBERS = itertools.count(1000)
GAPS = [
    Lexeme("Knorfung", "NOUN", ("f:-:none",)),
    Lexeme("Knorf", "NOUN", ("m1",)),
    Lexeme("Blarg", "PROPN", ("name",)),
]
PLURAL = ["die Knorfungen", "viele Knorfungen", "der neuen Knorfungen", "zwei Knorfungen"] * 2
NEUTER = ["das Knorf", "ein gutes Knorf", "für das Knorf", "das neue Knorf", "des Knorfs"] * 8
NOUN = ["ein Blarg", "einen Blarg", "der Blarg", "des Blargs", "viele Blarge", "den Blargen"] * 8


@pytest.fixture(scope="module")
def seed():
    return [x for x in read_seed(None).lexemes if x.frequency >= 9] + GAPS


@pytest.fixture
def store(seed, tmp_path):
    with create_store(tmp_path / "store", seed) as store:
        yield store


def document(phrases):
    lines = (f"Dann schreibt man {p} auf, auf Seite {next(NUMBERS)}." for p in phrases)
    return Document("\n\n".join(lines), "story", "story")


def read(store, text):
    ingest(store, [text], now=0)
    return learn(store, Thresholds(), now=0)


def listed(store, form):
    with store.read() as view:
        return {(x.lemma, x.gender, *plurals(x)) for x in view.listed.with_form(form)}


def test_a_missing_plural_is_added_once_with_its_history(store):
    [change] = read(store, document(PLURAL))
    assert (change.kind, change.entry.lexeme.classes) == (ChangeKind.CORRECTED, ("f17",))
    assert relearn(store, Thresholds(), now=1) == []
    with store.read() as view:
        [event] = view.history.of(LexemeKey("Knorfung", "NOUN", "f"))
    assert event.classes == ("f17",)
    with Lexicon(store.path) as lexicon:
        [entry] = lexicon.lookup("Knorfungen")
    assert (entry.lemma, entry.plural, entry.plural_use) == ("Knorfung", ("Knorfungen",), "yes")


def test_workers_find_amendments_in_every_batch(store, monkeypatch):
    monkeypatch.setattr(learning, "_POOL_WORDS", 0)
    monkeypatch.setattr(seed_news, "_BATCH_WORDS", 2)
    ingest(store, [document(PLURAL + NOUN)], now=0)
    relearn(store, Thresholds(), jobs=2, now=0)
    assert listed(store, "knorfungen") == {("Knorfung", "f", "Knorfungen")}
    assert listed(store, "blarge") == {("Blarg", "m", "Blarge")}


def test_weak_evidence_adds_nothing(store):
    read(store, document([*PLURAL[:2], *["eine Knorfer", "viele Knorfer"] * 5, *NEUTER[:3]]))
    assert listed(store, "knorfung") == {("Knorfung", "f")}
    assert listed(store, "knorf") == {("Knorf", "m", "Knorfe")}


def test_a_gender_is_added_and_the_listed_one_stays(store):
    read(store, document(NEUTER))
    assert {gender for _, gender, *_ in listed(store, "knorf")} == {"m", "n"}


def test_a_noun_is_added_beside_a_name(store):
    read(store, document(NOUN))
    assert listed(store, "blarg") == {("Blarg", None), ("Blarg", "m", "Blarge")}


def test_forgetting_the_text_restores_the_seed(store, seed):
    text = document(PLURAL + NEUTER + NOUN)
    read(store, text)
    forget(store, [text])
    learn(store, Thresholds(), now=1)
    assert listed(store, "knorfungen") == set()
    with store.read() as view:
        assert list(view.seed.all()) == sorted(seed, key=lambda lexeme: lexeme.key)
    assert main(["--store", str(store.path), "check"]) == 0


def test_amendments_survive_a_dump_and_yield_to_a_new_seed(store, seed, tmp_path):
    read(store, document(PLURAL + NEUTER))
    dump, loaded = str(tmp_path / "dump.jsonl"), tmp_path / "loaded"
    for path, *command in (store.path, "dump", dump), (loaded, "load", dump), (loaded, "check"):
        assert main(["--store", str(path), *command]) == 0
    with Lexicon(loaded) as lexicon:
        assert [entry.status for entry in lexicon.lookup("Knorfungen")] == ["seed"]
    replace_seed(store, [x for x in seed if x not in GAPS])
    assert listed(store, "knorfungen") == set()
    assert main(["--store", str(store.path), "check"]) == 0
