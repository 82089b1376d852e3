import pytest

from wortwerk.learner.entries import Thresholds
from wortwerk.lexicon.exports.selection import Selection
from wortwerk.lexicon.searching import search
from wortwerk.lexicon.usage.terms import Terms
from wortwerk.pipeline.learn.learning import learn

PLAIN = "Das Haus steht am Fluss."


@pytest.fixture
def shop(read):
    read(f"{PLAIN} Die Tür ist zu.", None, 40)
    read(f"{PLAIN} Ein Fahrrad, zwei Fahrräder und die Fahrräder in Berlin.", None, 6, "laden")
    read(f"{PLAIN} Ein Speicher.", "2020-01-01", 5, "laden")


def test_terms_are_lemmas_that_the_rest_has_less_of(shop, store):
    with store.read() as view:
        terms = Terms(view, "laden")
        found = [terms.record(term) for term in terms.ranked()]
        with_names = [term.entry.lexeme.lemma for term in terms.ranked(names=True)]
    assert [(r["lemma"], r["count"]) for r in found] == [("Fahrrad", 18), ("Speicher", 5)]
    assert found[0]["against"] == "other text" and not terms.caveat
    assert with_names == ["Fahrrad", "Berlin", "Speicher"]


@pytest.mark.parametrize(
    ("text", "is_left_out"),
    [
        ("Herr Baum kauft eine Insel, ein Fahrrad, einen Park und einen Speicher.", True),
        ("Bosch Baum, Bosch Insel, Bosch Fahrrad, Bosch Park, Bosch Speicher.", False),
    ],
)
def test_a_noun_behind_a_capital_is_a_name_in_prose_but_not_in_a_catalogue(
    read, store, text, is_left_out
):
    read(PLAIN, None, 60)
    read(text, None, 8, "laden")
    with store.read() as view:
        terms = Terms(view, "laden")
        without, every = ({t.entry.lexeme.lemma for t in terms.ranked(names=n)} for n in (0, 1))
    assert {"Insel", "Fahrrad"} <= without and "Baum" in every
    assert ("Baum" not in without) is is_left_out


def test_a_substance_is_a_term_but_a_piece_of_a_word_is_none(read, store):
    read(PLAIN, None, 60)
    text = "Eine Insel, ein Fahrrad, ein Park und der Haus/Dorf-Plan sind aus Strom."
    read(text, None, 60, "laden")
    with store.read() as view:
        terms = Terms(view, "laden")
        without, every = ({t.entry.lexeme.lemma for t in terms.ranked(names=n)} for n in (0, 1))
    assert "Strom" in without and every - without == {"Dorf-Plan"}


def test_a_piece_that_takes_any_article_is_no_term(read, store):
    read(PLAIN, None, 60)
    text = "Eine Insel, ein Fahrrad, ein Park, ein Baum und"
    for article in "die", "das", "den", "des", "einer":
        read(f"{text} {article} Cum/Ex.", None, 8, "laden")
    learn(store, Thresholds(), now=1e9)
    with store.read() as view:
        terms = Terms(view, "laden")
        without, every = ({t.entry.lexeme.lemma for t in terms.ranked(names=n)} for n in (0, 1))
    assert "Insel" in without and "Cum" in every - without


def test_two_forms_that_each_occur_once_make_a_term(read, store):
    read(PLAIN, None, 60)
    read("Die Tür der Insel liegt hinter den Türen.", None, 1, "laden")
    with store.read() as view:
        assert [term.entry.lexeme.lemma for term in Terms(view, "laden").ranked()] == ["Tür"]
        assert [entry.lexeme.lemma for entry in search(view, "T*", collection="laden")] == ["Tür"]


def test_a_store_of_one_collection_compares_with_the_seed(read, store):
    read("Ein Fahrrad ist ein Fahrrad.", None, 3, "laden")
    with store.read() as view:
        terms = Terms(view, "laden")
        assert "no other text" in terms.caveat
        assert next(terms.ranked()).entry.lexeme.lemma == "Fahrrad"


def test_search_and_export_count_only_the_collections_text(shop, store):
    expected = {
        "Fahrrad": {"Fahrrad": 6, "Fahrräder": 12},
        "Fluss": {"Fluss": 11},
        "Haus": {"Haus": 11},
        "Berlin": {"Berlin": 6},
        "Speicher": {"Speicher": 5},
    }
    with store.read() as view:
        found = search(view, collection="laden")
        exported = list(Selection(collection="laden").entries(view))
        frequent = list(Selection(min_frequency=12, collection="laden").entries(view))
    assert [(e.lexeme.lemma, e.observed) for e in found] == list(expected.items())
    assert {e.lexeme.lemma: e.observed for e in exported} == expected
    assert [e.lexeme.lemma for e in frequent] == ["Fahrrad"]
