import pytest


@pytest.mark.parametrize("query", ["lookup", "explain", "inflect"])
def test_any_way_to_type_a_word_finds_it(wortwerk, query):
    for lemma, typed in (
        ("Haus", "haus HAUS Haeuser HAEUSERN Ha\u0308user"),
        ("Straße", "STRASSE STRAẞE strassen"),
        ("Tür", "Tuer TU\u0308R"),
    ):
        for word in typed.split():
            entry = wortwerk(query, word, "--json").records[0]["entries"][0]
            assert (entry["lemma"], entry["status"]) == (lemma, "seed"), word


def test_explain_shows_the_counts_of_the_word_that_was_meant(wortwerk, tmp_path):
    path = tmp_path / "text.txt"
    path.write_text("Die Häuser stehen an der Straße, und sie sind nicht mehr neu.", "utf-8")
    wortwerk("ingest", path)
    for word in "Haeuser", "STRASSE":
        assert wortwerk("explain", word, "--json").records[0]["counts"]["tf"] == 1


def test_a_listed_spelling_is_not_taken_for_an_umlaut(wortwerk):
    wortwerk("teach", "Tuer", "--class", "name")
    assert [e["lemma"] for e in wortwerk("lookup", "Tuer", "--json").records[0]["entries"]] == [
        "Tuer"
    ]


def test_split_takes_any_spelling(wortwerk):
    for word in "dorfhaus", "DORFHAUS", "Dorfhaeuser", "Dorfha\u0308user":
        parts = wortwerk("split", word, "--json").records[0]["splits"][0]["parts"]
        assert [part["lemma"] for part in parts] == ["Dorf", "Haus"], word


def test_search_takes_any_spelling(wortwerk):
    for pattern, lemma in ("HAUS", "Haus"), ("STRASSE*", "Straße"), ("*uer", "Tür"):
        assert [found["lemma"] for found in wortwerk("search", pattern, "--json").records] == [
            lemma
        ]


def test_long_input_is_answered_up_to_the_limit_and_refused_beyond(wortwerk):
    assert len(wortwerk("split", "Haus" * 50, "--json").records[0]["splits"][0]["parts"]) == 50
    assert wortwerk("search", "*ae*" * 50).status == 1
    for query in "search", "inflect":
        result = wortwerk(query, "Haus" * 51)
        assert result.status and "may have 200" in result.err
    for query in "lookup", "explain", "split":
        assert wortwerk(query, "Haeuser" * 1000).status == 1
