import gzip
import json

import pytest


@pytest.fixture
def trained(wortwerk, examples):
    assert wortwerk("ingest", examples / "energie.txt").status == 0
    return wortwerk


def entries(result):
    return result.records[0]["entries"]


def test_first_use_learns_the_examples_with_the_bundled_seed(bare, examples):
    result = bare("ingest", examples)
    assert result.status == 0
    assert "das Balkonkraftwerk" in result.out
    exported = bare("export", "--status", "learned").records
    assert {(e["lemma"], e.get("gender"), *e.get("plural", ())) for e in exported} >= {
        ("Balkonkraftwerk", "n", "Balkonkraftwerke"),
        ("Baumrigole", "f", "Baumrigolen"),
        ("Dorfauto", "n", "Dorfautos"),
        ("Fahrradparkhaus", "n", "Fahrradparkhäuser"),
        ("Hitzeschutzplan", "m", "Hitzeschutzpläne"),
        ("Kühlinsel", "f", "Kühlinseln"),
        ("Mitnahmebank", "f", "Mitnahmebänke"),
        ("Quartiersspeicher", "m", "Quartiersspeicher"),
    }


def test_lookup_answers_with_the_learned_entry(trained):
    best = entries(trained("lookup", "--json", "Balkonkraftwerken"))[0]
    assert [best[key] for key in ("lemma", "pos", "gender", "class", "plural", "status")] == [
        "Balkonkraftwerk",
        "NOUN",
        "n",
        "n20",
        ["Balkonkraftwerke"],
        "learned",
    ]
    assert best["observed"]["Balkonkraftwerken"] == 2
    assert best["cells"] == [{"number": "pl", "case": "dat"}]


def test_lookup_shows_people_the_paradigm(wortwerk):
    assert wortwerk("lookup", "Häusern").out.splitlines() == [
        "Häusern: dative plural of das Haus",
        "  neuter noun, class n22; seed",
        "",
        "              singular  plural",
        "  nominative  Haus      Häuser",
        "  genitive    Hauses    Häuser",
        "  dative      Haus      Häusern",
        "  accusative  Haus      Häuser",
    ]


def test_a_word_without_a_reading_exits_with_1_but_a_guess_does_not(wortwerk):
    assert wortwerk("lookup", "Inseldorf").status == 0
    result = wortwerk("lookup", "--json", "?", "Haus")
    assert result.status == 1
    lemmas = [[entry["lemma"] for entry in record["entries"]] for record in result.records]
    assert lemmas == [[], ["Haus"]]


def test_ingesting_again_changes_no_count(trained, examples):
    before = trained("status", "--json").records[0]
    assert "Read 0 words" in trained("ingest", examples / "energie.txt").out
    after = trained("status", "--json").records[0]
    for key in ("documents", "words", "types", "learned"):
        assert after[key] == before[key] > 0


def test_bad_input_is_named_and_the_rest_is_ingested(wortwerk, tmp_path):
    lines = tmp_path / "lines.jsonl.gz"
    lines.write_bytes(gzip.compress(b'{"text": "Das Haus steht."}\n{"text\n{"text": "Im Dorf."}'))
    result = wortwerk("ingest", tmp_path / "absent.txt", lines)
    assert result.status == 1
    assert "absent.txt: No such file" in result.err
    assert "lines.jsonl.gz, line 2" in result.err
    assert wortwerk("status", "--json").records[0]["documents"] == 2


def test_ingest_reads_standard_input(wortwerk, store, command, examples):
    text = (examples / "energie.txt").read_text("utf-8")
    result = command("--store", store, "ingest", "--json", "-", input=text)
    assert (result.returncode, result.stderr) == (0, "")
    assert "Balkonkraftwerk" in [entry["lemma"] for entry in json.loads(result.stdout)["promoted"]]


def test_init_leaves_an_existing_store_alone(trained, small_seed_file):
    before = trained("export").out
    assert trained("init").status == 0
    refused = trained("init", "--seed", small_seed_file)
    assert (refused.status, "relearn --seed" in refused.err) == (2, True)
    assert trained("export").out == before


@pytest.mark.parametrize("content", [None, "", "Haus\tn\n"])
def test_an_unusable_seed_is_named_and_makes_no_store(bare, store, tmp_path, content):
    seed = tmp_path / "nouns.tsv"
    if content is not None:
        seed.write_text(content)
    result = bare("init", "--seed", seed)
    assert (result.status, store.exists()) == (1, False)
    assert "nouns.tsv" in result.err


def test_relearn_applies_new_thresholds_and_explain_tells_the_story(trained, tmp_path):
    config = tmp_path / "strict.toml"
    config.write_text("[learn]\nmin_occurrences = 50")
    assert "Demoted" in trained("relearn", "--config", config).out
    assert trained("export", "--status", "learned").out == ""
    assert "Learned" in trained("relearn", "--lemmas").out
    history = trained("explain", "--json", "Balkonkraftwerk").records[0]["history"]
    assert [event["change"] for event in history] == ["promoted", "demoted", "promoted"]


def test_an_export_can_be_the_next_seed(trained, tmp_path):
    table = tmp_path / "lexicon.tsv"
    assert trained("export", "-o", table).out == ""
    assert trained("relearn", "--seed", table).status == 0
    found = entries(trained("lookup", "--json", "Balkonkraftwerken"))
    assert [(entry["lemma"], entry["status"]) for entry in found] == [("Balkonkraftwerk", "seed")]


def test_export_is_ordered_and_holds_seed_and_learned_entries(trained):
    records = trained("export", "--format", "jsonl").records
    lemmas = [record["lemma"] for record in records]
    assert lemmas == sorted(lemmas)
    assert {record["status"] for record in records} == {"seed", "learned"}
    assert {"gender", "plural"}.isdisjoint(records[lemmas.index("Berlin")])


def test_explain_shows_the_context_vector_and_the_reasons(trained):
    record = trained("explain", "--json", "Balkonkraftwerken").records[0]
    assert record["counts"] == {"tf": 2, "cf": 2, "ssf": 0}
    assert [len(row) for row in record["context_vector"].values()] == [8, 8, 8]
    best = record["hypotheses"][0]
    assert best["lemma"] == "Balkonkraftwerk"
    shown = trained("explain", "Balkonkraftwerken").out
    assert "nom sg  gen sg  dat sg  acc sg  nom pl  gen pl  dat pl  acc pl" in shown
    assert best["reasons"][0] in shown


def test_explain_shows_no_control_character_of_a_source(wortwerk, tmp_path):
    path = tmp_path / "text.jsonl"
    path.write_text(json.dumps({"id": "a\x1b[2J", "source": "b\x07", "text": "Im Inseldorf."}))
    wortwerk("ingest", path)
    shown = wortwerk("explain", "Inseldorf").out
    assert r"b\x07" in shown
    assert shown.replace("\n", "").isprintable()


def test_evaluate_recovers_a_hidden_noun_and_leaves_the_store_alone(trained, examples, tmp_path):
    table = tmp_path / "lexicon.tsv"
    trained("export", "-o", table)
    trained("relearn", "--seed", table)
    before = trained("status", "--json").out
    figures = trained("evaluate", examples, "--json", "--share", "0.3").records[0]
    assert 0 < figures["recovered"] <= figures["learnable"] <= figures["hidden"]
    assert figures["precision"] == figures["right"] / figures["judged"]
    assert "precision" in trained("evaluate", examples, "--mistakes").out
    assert trained("status", "--json").out == before
