import pytest

from wortwerk.grammar.lexeme import Lexeme
from wortwerk.learner.entries import Entry, Status
from wortwerk.pipeline.evaluate.holdout import hold_out, mark


def noun(lemma, *classes):
    return Lexeme(lemma, "NOUN", classes)


def learned(lemma, class_name, **observed):
    return Entry(noun(lemma, class_name), Status.LEARNED, 0.9, observed or {lemma: 5})


def test_a_hidden_noun_takes_its_compounds_with_it_but_no_name():
    house, town_hall = noun("Haus", "n22"), noun("Rathaus", "n22")
    seed = [house, town_hall, noun("Ei", "n21"), Lexeme("Neuhaus", "PROPN", ("name",))]
    draws = {hold_out(seed, 0.5, str(salt)).hidden for salt in range(40)}
    assert draws == {(), (town_hall,), (house, town_hall)}


def test_about_the_share_is_hidden_and_the_rest_is_kept():
    seed = [noun(f"Wort{number:04}", "n22") for number in range(2000)]
    holdout = hold_out(seed, 0.1, "")
    assert 150 < len(holdout.hidden) < 250
    assert sorted(holdout.kept + holdout.hidden, key=lambda lexeme: lexeme.key) == seed


@pytest.mark.parametrize(
    ("entry", "judged", "right"),
    [
        (learned("Wort", "n22"), 1, 1),
        (learned("Wort", "n24"), 1, 0),
        (learned("Wort", "m3"), 1, 0),
        (learned("Wort", "n:es:none"), 1, 0),
        (learned("Wörter", "m4"), 1, 0),
        (learned("Sand", "m:es:none"), 1, 1),
        (learned("Sand", "m2"), 1, 0),
        (learned("Sand", "m2", Sand=5, Sände=2), 1, 1),
        (learned("Dorfauto", "n24"), 0, 0),
    ],
)
def test_lemma_gender_and_plural_must_all_be_right(entry, judged, right):
    marks = mark([noun("Wort", "n20", "n22"), noun("Sand", "m:es:none")], [entry], lambda _: 0)
    assert (marks.learned, marks.judged, marks.right) == (1, judged, right)


@pytest.mark.parametrize(
    ("lemma", "class_name", "right", "recovered"),
    [
        ("Wort", "n22", 1, 1),
        ("Wort", "n24", 0, 0),
        ("Wort", "n:es:none", 1, 0),
        ("Sand", "m2", 1, 1),
        ("Sand", "m:es:none", 1, 1),
    ],
)
def test_an_open_plural_is_wrong_only_in_its_form(lemma, class_name, right, recovered):
    entry = Entry(Lexeme(lemma, "NOUN", (class_name,), plural_open=True), Status.LEARNED, 0.9)
    marks = mark([noun("Wort", "n22"), noun("Sand", "m:es:none")], [entry], lambda _: 5)
    assert (marks.right, marks.recovered) == (right, recovered)


def test_recall_expects_only_nouns_seen_often_enough():
    hidden = [noun("Dorf", "n22"), noun("Blume", "f16"), noun("Bach", "m2")]
    seen = {"dorf": 3, "dörfer": 2, "blume": 9, "bach": 4}
    marks = mark(hidden, [learned("Dorf", "n22")], lambda word: seen.get(word, 0))
    assert (marks.precision, marks.recall, marks.missed) == (1.0, 0.5, ("Blume",))
