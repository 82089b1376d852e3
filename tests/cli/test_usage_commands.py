import csv
import sys

import pytest

from wortwerk.cli.charts import chart
from wortwerk.lexicon.usage.curves import Point


@pytest.fixture
def dated(wortwerk, examples):
    paper = examples / "gemeindeblatt.jsonl"
    assert wortwerk("ingest", "-j1", paper, "--collection", "blatt").status == 0
    assert wortwerk("ingest", "-j1", examples / "energie.txt", "--collection", "strom").status == 0
    return wortwerk


def test_a_curve_is_a_chart_or_json_or_csv(dated):
    [hitze, haus] = dated("curve", "Hitze", "Häusern", "--json").records
    assert [point["count"] for point in hitze["points"]] == [0, 0, 1, 1, 2, 6]
    assert (haus["word"], haus["lemma"], haus["by"]) == ("Häusern", "Haus", "month")
    rows = list(csv.DictReader(dated("curve", "Hitze", "--by", "year", "--csv").out.splitlines()))
    words = sum(point["words"] for point in hitze["points"])
    assert [(r["period"], r["count"], r["words"]) for r in rows] == [("2025", "10", str(words))]
    lines = dated("curve", "Hitze", "--from", "2025-02", "--to", "2025").out.splitlines()
    assert lines[1].split() == ["2025-02", "0", "(0)"] and lines[5].endswith("█" * 40)


def test_a_long_curve_fits_the_terminal():
    lines = list(chart([Point(str(year), year, 10**6) for year in range(1000, 1300)]))
    assert max(map(len, lines)) <= 78 and len(lines) == 9
    assert lines[-2].split() == ["1000", "1299"] and lines[-1].startswith("peak: 1299")


def test_trends_quote_a_word_with_its_date_and_source(dated):
    result = dated("trends", "--collection", "blatt")
    assert "2025-06-24 to 2025-06-30" in result.err
    assert "Hitzetelefon für ältere Menschen ein.\n    (2025-06-24, " in result.out
    assert [r["lemma"] for r in dated("trends", "--new", "--json").records] == ["Hitzetelefon"]
    [row] = csv.DictReader(dated("trends", "--limit", 1, "--csv").out.splitlines())
    assert (row["lemma"], row["new"], row["date"]) == ("Hitzetelefon", "yes", "2025-06-24")


def test_explain_and_new_date_their_quotations(dated):
    [record] = dated("explain", "Hitzetelefons", "--json").records
    assert record["quotations"][0]["date"] == "2025-06-24"
    assert record["provenance"]["quotations"][0]["date"] == "2025-06-27"
    assert "(2025-06-24, warnung)" in dated("explain", "Hitzetelefons").out
    assert "offen bleiben.\n    (2025-05-08, freibad)" in dated("new").out


def test_too_little_earlier_text_is_said(dated):
    result = dated("trends", "--collection", "blatt", "--from", "2025", "--json")
    assert "too little earlier text" in result.err
    assert {record["against"] for record in result.records} == {"seed"}


def test_a_collection_gives_its_own_terms_and_entries(dated):
    assert dated("terms", "strom", "--json").records[0]["lemma"] == "Balkonkraftwerk"
    assert "das Balkonkraftwerk" in dated("terms", "strom", "--limit", 1).out
    assert dated("search", "*kraftwerk", "--collection", "blatt").status == 1
    exported = {r["lemma"] for r in dated("export", "--collection", "strom").records}
    assert "Balkonkraftwerk" in exported and "Hitze" not in exported


def test_a_collection_is_found_however_its_umlaut_is_composed(wortwerk, examples):
    wortwerk("ingest", "-j1", examples / "energie.txt", "--collection", "Ku\u0308che")
    assert [wortwerk("terms", name).status for name in ("Küche", "Ku\u0308che")] == [0, 0]


def test_any_limit_will_do(dated):
    for line in "trends", "terms blatt", "new", "search", "review --list":
        assert dated(*line.split(), "--limit", 10 * sys.maxsize).status == 0


def test_a_table_without_trends_keeps_its_header(wortwerk):
    assert wortwerk("trends", "--csv").out.startswith("lemma,pos,")


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("curve Haus", 0, "no dated text"),
        ("trends", 0, "no dated text"),
        ("curve Quorx", 1, "Quorx: never seen"),
        ("trends --from 2020-02-30", 2, "2020-02-30"),
        ("curve Haus --from 2021 --to 2020", 2, "before it starts"),
        ("terms ..", 2, "more than dots"),
        ("curve Haus --json --csv", 2, "not allowed"),
        *(
            (f"{command} laden", 1, "no collection 'laden'")
            for command in (
                "terms",
                "trends --collection",
                "curve Haus --collection",
                "search --collection",
                "export --collection",
            )
        ),
    ],
)
def test_a_question_without_an_answer_gets_its_reason(wortwerk, line, status, message):
    result = wortwerk(*line.split())
    assert (result.status, result.out) == (status, "") and message in result.err
