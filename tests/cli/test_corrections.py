"""Teaching, rejecting and reviewing, through the commands, on a real store."""

import io
import itertools
import random

import pytest

from wortwerk.daemon.snapshots.restore import restore
from wortwerk.store import Store

PAGES = itertools.count(1000)
MASCULINE = ("der {}", "den {}", "dem {}", "ein {}", "des {}s", "einen {}", "im {}")
SEED_VERB = ("seed", None)  # how `shown` gives a verb of the seed


@pytest.fixture
def read(wortwerk, tmp_path):
    def read(word, phrases=MASCULINE, times=6):
        lines = (
            f"Dann schreibt man {phrase.format(word)} auf, und zwar auf Seite {next(PAGES)}."
            for phrase in phrases * times
        )
        (tmp_path / "text.txt").write_text("\n\n".join(lines), "utf-8")
        assert wortwerk("ingest", tmp_path / "text.txt", "--jobs", 1).status == 0

    return read


@pytest.fixture
def shown(wortwerk):
    def shown(word):
        (record,) = wortwerk("lookup", "--json", word).records
        return [(e["status"], e.get("gender"), *e.get("plural", ())) for e in record["entries"]]

    return shown


@pytest.fixture
def answers(monkeypatch):
    def give(text, encoding="utf-8"):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(text.encode(encoding))))

    return give


def test_teaching_replaces_a_learned_entry_until_it_is_undone(wortwerk, read, shown, store):
    read("Knorfer")
    learned = shown("Knorfer")
    assert learned[0][1] == "m"
    assert wortwerk("teach", "knorfer", "--gender", "die", "--plural", "Knorfern").status == 0
    read("Knorfer", times=20)
    wortwerk("relearn")
    assert shown("Knorfer") == [("taught", "f", "Knorfern")]
    exported = wortwerk("export", "--format", "jsonl", "--status", "taught").records
    assert [record["lemma"] for record in exported] == ["Knorfer"]
    assert wortwerk("teach", "Knorfer", "--undo").status == 0
    assert [entry[1] for entry in shown("Knorfer")] == ["m"]
    assert wortwerk("teach", "Knorfer", "--undo").status == 1
    with Store.open(store) as opened, opened.read() as view:
        assert [e.kind for e in view.history.of(("Knorfer", "NOUN", "f"))] == ["taught", "undone"]


def test_a_taught_head_reaches_seen_and_unseen_compounds_at_once(wortwerk, read, shown):
    read("Stromknorfer")
    wortwerk("teach", "Knorfer", "--class", "n23")
    assert shown("Stromknorfer") == [("candidate", "n", "Stromknorfer")]
    assert shown("Dorfknorfer") == [("guess", "n", "Dorfknorfer")]
    wortwerk("teach", "Knorfer", "--undo")
    assert shown("Stromknorfer")[0][1] == "m"


def test_a_rejected_word_is_never_learned_and_heads_no_compound(wortwerk, read, shown):
    read("Knorfer")
    assert wortwerk("reject", "Knorfer", "Quartier").status == 0
    read("Knorfer", ("die {}", "eine {}", "einer {}", "zur {}"), times=40)
    wortwerk("relearn")
    assert [entry[0] for entry in shown("Knorfer")] == ["rejected"]
    assert shown("Quartiere") == [SEED_VERB, ("rejected", "n", "Quartiere")]  # quartieren
    assert shown("Dorfquartier") == []
    assert "Quartier" not in wortwerk("export", "--format", "tsv").out
    wortwerk("reject", "Quartier", "--undo")
    assert shown("Dorfquartier") == [("guess", "n", "Dorfquartiere")]


def test_other_genders_stay_only_where_the_seed_or_the_person_says_so(wortwerk, shown):
    wortwerk("teach", "Leiter", "--class", "m6")
    assert {entry[:2] for entry in shown("Leiter")} == {("taught", "m"), ("seed", "f")}
    wortwerk("teach", "Leiter", "--class", "m4", "--only")
    assert shown("Leiter") == [("taught", "m", "Leiter")]
    wortwerk("teach", "Park", "--like", "Auto")
    assert shown("Park") == [("taught", "n", "Parks"), SEED_VERB]  # parken
    wortwerk("teach", "Balkon", "--like", "Auto", "--also")
    assert {entry[:2] for entry in shown("Balkon")} == {("taught", "n"), ("seed", "m")}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252"])
def test_answers_may_come_through_a_pipe(wortwerk, shown, answers, encoding):
    answers("der\r\ndie Knärfe\r\n", encoding)
    assert wortwerk("teach", "Knarf").status == 0
    assert shown("Knärfen") == [("taught", "m", "Knärfe")]


def test_a_table_teaches_what_it_can_and_names_the_rest(wortwerk, shown, tmp_path):
    table = tmp_path / "words.tsv"
    table.write_text(
        "form\tlemma\tupos\tfeats\n"
        "Knarf\tKnarf\tNOUN\tCase=Nom|Gender=Neut|Number=Sing\n"
        "Knarfs\tKnarf\tNOUN\tCase=Nom|Gender=Neut|Number=Plur\n"
        "Wesen\tDing\tNOUN\tCase=Nom|Gender=Neut|Number=Plur\n"
    )
    result = wortwerk("teach", "--table", table)
    assert result.status == 1 and "words.tsv: Ding" in result.err
    assert shown("Knarf") == [("taught", "n", "Knarfs")]


@pytest.mark.parametrize(
    "line",
    [
        "teach",
        "teach Knarf",
        "teach Knarf --gender x --no-plural",
        "teach Knarf --gender m --plural Tische",
        "teach Knarf --gender f --class m1",
        "teach Knarf --like Leiter",
        "teach Tisch --class m2",
        "teach --table nowhere.tsv",
        "reject Häuser",
        "reject ???",
        "reject " + "ä" * 300,
    ],
)
def test_bad_input_gets_a_message_and_changes_nothing(wortwerk, store, answers, line):
    answers("")
    result = wortwerk(*line.split())
    assert result.status in (1, 2) and "wortwerk" in result.err
    with Store.open(store) as opened, opened.read() as view:
        assert not list(view.decisions.log())


def test_a_restore_keeps_present_decisions_and_undos(wortwerk, shown, tmp_path):
    wortwerk("reject", "Haus", "Dorf")
    assert wortwerk("snapshot", "create").status == 0
    (snapshot,) = (path.parent for path in tmp_path.rglob("manifest*"))
    wortwerk("reject", "Haus", "--undo")
    wortwerk("teach", "Knarf", "--class", "m1")
    assert restore(tmp_path / "store", snapshot, 0).carried_over == 2
    assert [shown(word)[0][0] for word in ("Haus", "Dorf", "Knarf")] == [
        "seed",
        "rejected",
        "taught",
    ]


def test_taught_words_count_in_the_ending_rules_after_a_relearn(wortwerk, shown):
    for letter in "bdfghklmnprs":
        wortwerk("teach", f"Ka{letter}tulox", "--class", "n20")
    assert shown("Wirmulox") == []
    wortwerk("relearn")
    assert shown("Wirmulox") == [("guess", "n", "Wirmuloxe")]


def test_review_finds_what_the_text_contradicts(wortwerk, read, shown, answers):
    read("Quartier", times=10)
    read("Strom", times=10)
    (item,) = wortwerk("review", "--json", "--only", "contradicted").records
    assert (item["lemma"], item["gender"], item["seed"]["gender"]) == ("Quartier", "m", "n")
    assert "der Quartier" in wortwerk("review", "--list").out
    answers("lassen\n")
    assert wortwerk("review", "--only", "contradicted").status == 0
    assert shown("Quartier") == [("taught", "n", "Quartiere"), SEED_VERB]
    assert wortwerk("review", "--json", "--only", "contradicted").records == []


def test_review_takes_the_commonest_candidate_first(wortwerk, read, shown, answers):
    wortwerk("teach", "Knorfer", "--class", "n23")
    read("Dorfknorfer")
    read("Stromknorfer", times=12)
    answers("ändern\nder\nStromknorfer\nv\n")
    assert wortwerk("review").status == 0
    assert shown("Stromknorfer") == [("taught", "m", "Stromknorfer")]
    assert shown("Dorfknorfer")[0][0] == "rejected"


def test_any_run_of_decisions_can_be_undone_without_a_trace(wortwerk, store):
    words, chance = ("Leiter", "Bank", "Knarf"), random.Random(4)
    before = wortwerk("export", "--format", "jsonl").out
    for _ in range(20):
        way = chance.choice(["reject", "teach --class m1", "teach --class n24 --also"])
        assert wortwerk(*way.split(), chance.choice(words)).status == 0
        with Store.open(store) as opened, opened.read() as view:
            assert list(view.decisions.faults()) == []
    for command, word in itertools.product(("teach", "reject"), words):
        wortwerk(command, word, "--undo")
    assert wortwerk("export", "--format", "jsonl").out == before


@pytest.mark.parametrize("decision", ["teach Dorf --like Auto", "reject Dorf"])
def test_a_decision_is_shown_without_a_percentage(wortwerk, decision):
    assert wortwerk(*decision.split()).status == 0
    shown = wortwerk("explain", "Dorf").out
    assert "History" in shown
    assert "%" not in shown
