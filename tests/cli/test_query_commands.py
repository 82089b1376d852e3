import pytest

from wortwerk.grammar.lexeme import Lexeme
from wortwerk.pipeline.learn.seeding import create_store


def test_inflect_shows_articles(wortwerk):
    assert "den Häusern" in wortwerk("inflect", "Haus").out
    (record,) = wortwerk("inflect", "Wallbox", "--class", "f17", "--json").records
    assert record["entries"][0]["with_articles"]["pl"]["dat"] == ["den Wallboxen"]


def test_split_shows_lemmas(wortwerk):
    assert "Dorf + Straße" in wortwerk("split", "Dorfstraßen").out
    (record,) = wortwerk("split", "Dorfstraßen", "--json").records
    assert [part["text"] for part in record["splits"][0]["parts"]] == ["Dorf", "straßen"]


def test_search_says_when_there_is_more(wortwerk):
    result = wortwerk("search", "*werk", "--limit", "1", "--json")
    assert [record["lemma"] for record in result.records] == ["Kraftwerk"]
    assert "--limit 0" in result.err


def test_new_quotes_what_was_learned(wortwerk, examples):
    assert wortwerk("ingest", "-j1", *examples.glob("*.txt")).status == 0
    first = wortwerk("new", "--json").records[0]
    assert first["quotation"]["text"] in wortwerk("new").out
    assert wortwerk("new", "--since", "2999-01-01").out == ""


def test_explain_lists_the_ending_rules(bare, store):
    seed = [Lexeme(f"{letter}altung", "NOUN", ("f17",)) for letter in "BDFGHKLMNPRSTW"]
    create_store(store, seed).close()
    (record,) = bare("explain", "Zeitung", "--json").records
    rule = record["ending_rules"][0]
    assert (rule["ending"], rule["class"], rule["matches"]) == ("tung", "f17", 14)
    assert f"{rule['score']:.3f}" in bare("explain", "Zeitung").out


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("inflect Tisch --like Baum", 2, "cannot inflect like"),
        ("inflect 123", 1, "no word"),
        ("search --class x9", 2, "no noun class"),
        ("search [*", 1, "no entry matches"),
        ("new --since soon", 2, "expected a duration"),
    ],
)
def test_bad_input_gets_a_message(wortwerk, line, status, message):
    result = wortwerk(*line.split())
    assert result.status == status
    assert message in result.err
