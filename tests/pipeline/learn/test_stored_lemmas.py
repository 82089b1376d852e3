import pytest

from wortwerk.analysis.conventions import lemma_finder, lemma_of
from wortwerk.crawlers import Document
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.learner.entries import Thresholds
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn.learning import relearn
from wortwerk.pipeline.learn.seeding import create_store, replace_seed
from wortwerk.pipeline.learn.teaching import reject, teach
from wortwerk.store.lemmas import Lemmas

WORDS = ["Häusern", "häusern", "Inseldörfer", "Tueren", "Türen", "Zirbelknäume", "Die", "die"]


def read(store, text):
    ingest(store, [Document(text, "source", text)], jobs=1, now=0)


@pytest.fixture
def store(tmp_path, small_seed):
    with create_store(tmp_path, small_seed) as store:
        read(store, "\n\n".join(f"Die {n} sehen {' und '.join(WORDS)} an." for n in range(2)))
        read(store, "Hier stehen Bergdörfer.")
        relearn(store, Thresholds(), now=0)
        yield store


def stored(store):
    with store.read() as view:
        return {word: lemma for word in WORDS if (lemma := view.lemmas.get(word))}


def live(store, words):
    with store.read() as view:
        return {word: lemma_of(view, word) for word in words}


def test_learning_stores_the_analysers_lemmas_for_repeated_words(store):
    assert stored(store) == live(store, WORDS)
    with store.read() as view:
        assert view.lemmas.get("Bergdörfer") is view.lemmas.get("HÄUSERN") is None


def test_a_decision_drops_the_lemmas_that_it_may_change(store):
    before = stored(store)
    with store.write() as writer:
        reject(writer, "Tür", 0)
        teach(writer, [Lexeme("Knaum", "NOUN", ("m2",))], 0)
    assert live(store, ["Zirbelknäume", "Tueren"]).items().isdisjoint(before.items())
    kept = stored(store)
    assert "Häusern" in kept
    assert kept == live(store, kept)


def test_new_text_drops_the_lemmas_of_its_words(store):
    read(store, "Wir wohnen in Häusern.")
    assert set(WORDS) - set(stored(store)) == {"Häusern", "häusern"}


def test_a_new_seed_drops_them_all(store, small_seed):
    replace_seed(store, small_seed[:3])
    assert stored(store) == {}


def test_only_the_release_that_stored_them_uses_them(store):
    with store.write() as writer:
        writer.lemmas.put([Lemmas("häusern", None, "Hütte")], "0.0.0")
    with store.read() as view:
        assert view.lemmas.get("Häusern") == "Hütte"
        assert lemma_finder(view)("Häusern") == "Haus"
