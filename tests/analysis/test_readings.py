import pytest

from wortwerk.analysis.readings import look_up
from wortwerk.crawlers import Document
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.learner.entries import Status
from wortwerk.lexicon.explanation import explain
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn.seeding import create_store


@pytest.fixture
def store(tmp_path, small_seed):
    with create_store(tmp_path, small_seed) as store:
        yield store


def read(store, text):
    ingest(store, [Document(text, "source", "document")], now=0)


def entries(store, word):
    with store.read() as view:
        return [reading.entry for reading in look_up(view, word)]


def lemmas(store, word):
    return [entry.lexeme.lemma for entry in entries(store, word)]


@pytest.mark.parametrize(
    ("typed", "lemma"),
    [
        ("häusern", "Haus"),
        ("HÄUSER", "Haus"),
        ("Ha\u0308u\u00adser ", "Haus"),
        ("Fluß", "Fluss"),
        ("Strassen", "Straße"),
        ("STRASSE", "Straße"),
        ("Schiffahrt", "Schifffahrt"),
        ("Berlins", "Berlin"),
    ],
)
def test_any_spelling_leads_to_the_listed_lemma(store, typed, lemma):
    assert [(e.lexeme.lemma, e.status) for e in entries(store, typed)] == [(lemma, Status.SEED)]


def test_the_exact_spelling_comes_first(store):
    assert lemmas(store, "Lkw") == ["Lkw", "LKW"]
    assert lemmas(store, "LKW") == ["LKW", "Lkw"]


def test_the_lemma_that_the_text_uses_comes_first(store):
    read(store, "Die Türe ist zu. Hinter der Türe sind zwei Türen.")
    assert lemmas(store, "Türen") == ["Türe", "Tür"]
    assert entries(store, "Türen")[0].observed == {"Türe": 2, "Türen": 1}


@pytest.mark.parametrize(
    ("typed", "lemma"),
    [("Inseldörfern", "Inseldorf"), ("INSELDORF", "Inseldorf"), ("Dorfstrasse", "Dorfstraße")],
)
def test_a_word_never_seen_gets_a_marked_guess(store, typed, lemma):
    best = entries(store, typed)[0]
    assert (best.lexeme.lemma, best.status, best.observed) == (lemma, Status.GUESS, {})


def test_a_word_seen_once_is_a_candidate(store):
    read(store, "Sie wohnen in einem Inseldorf.")
    best = entries(store, "Inseldorf")[0]
    assert (best.lexeme.gender, best.status) == ("n", Status.CANDIDATE)
    assert best.observed == {"Inseldorf": 1}


def test_a_word_seen_only_in_lower_case_is_not_guessed_to_be_a_noun(store):
    assert lemmas(store, "einspeichern") == ["Einspeicher", "einspeichern"]
    read(store, "Das müssen wir einspeichern.")
    assert lemmas(store, "einspeichern") == ["einspeichern"]


@pytest.mark.parametrize("typed", ["", " ", "2027", "ein Haus", "\udcffhaus", "Dorf" * 500])
def test_what_is_no_word_has_no_reading(store, typed):
    assert entries(store, typed) == []


@pytest.mark.parametrize("typed", ["Mieter*innen", "Mieter:innen", "MieterInnen", "Mieter_innen"])
def test_every_gender_mark_leads_to_the_same_word(store, typed):
    assert [(e.lexeme.lemma, e.status) for e in entries(store, typed)] == [
        ("Mieter*in", Status.GUESS)
    ]
    read(store, "Wir sprechen mit den Mieter:innen. Sie hilft vielen MieterInnen.")
    with store.read() as view:
        explanation = explain(view, typed)
    assert explanation.evidence.tf == 2
    assert sum(explanation.readings[0].entry.observed.values()) == 2
    assert explanation.readings[0].cells


def test_a_swiss_reading_leads_only_if_it_is_far_commoner(tmp_path):
    nouns = [("Strass", "m1", 2), ("Straße", "f16", 12), ("Masse", "f16", 11), ("Maß", "n20", 12)]
    seed = [Lexeme(lemma, "NOUN", (name,), frequency) for lemma, name, frequency in nouns]
    with create_store(tmp_path, seed) as store:
        assert lemmas(store, "Strasse") == lemmas(store, "STRASSE") == ["Straße", "Strass"]
        assert lemmas(store, "Masse") == ["Masse", "Maß"]
        assert lemmas(store, "Maße") == ["Maß"]


def test_a_cue_that_disagrees_lowers_a_rare_words_confidence(store):
    read(store, "Sie wohnen in einem Inseldorf. Sie sehen eine Bergdorf.")
    agreeing, disagreeing = (entries(store, word)[0] for word in ("Inseldorf", "Bergdorf"))
    assert agreeing.confidence > disagreeing.confidence


def test_a_rare_word_without_a_determiner_or_a_head_is_a_name(store):
    read(store, "Gestern sang Fältskog wieder.")
    best = entries(store, "fältskog")[0]
    assert (best.lexeme.lemma, best.lexeme.pos) == ("Fältskog", "PROPN")


def test_a_common_lemma_does_not_claim_its_rare_second_plural(tmp_path):
    seed = [Lexeme("Mark", "NOUN", ("f:-:-", "f17"), 8), Lexeme("Marke", "NOUN", ("f16",), 8)]
    with create_store(tmp_path, seed) as store:
        read(store, "Das kostet eine Mark, nicht zwei Mark.")
        assert lemmas(store, "Marken") == ["Marke", "Mark"]
