import json
from datetime import date, datetime

import pytest

from wortwerk import Lexicon
from wortwerk.store import Store

TEXT = "Die Mieter haben in dem alten Haus am Park ein neues Balkonkraftwerk bekommen."
DAY = date(2024, 3, 5)
PAGE = f"<html><head>%s</head><body><article><p>{TEXT}</p></article></body></html>"
PUBLISHED = '<meta property="article:published_time" content="2024-03-05T23:30:00+01:00">'
TEI = f"""<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><sourceDesc><bibl>
    <date when="2024-03-05"/></bibl></sourceDesc></fileDesc></teiHeader>
    <text><body><p>{TEXT}</p></body></text></TEI>"""


def warc(page, crawled):
    pytest.importorskip("warcio")
    return (
        "WARC/1.0\r\nWARC-Type: resource\r\nWARC-Target-URI: http://example.org/\r\n"
        f"WARC-Date: {crawled}T10:00:00Z\r\nContent-Type: text/html\r\n"
        f"Content-Length: {len(page.encode())}\r\n\r\n{page}\r\n\r\n"
    )


def buckets(store):
    with Store.open(store, readonly=True) as opened, opened.read() as view:
        return {bucket: size.documents for bucket, size in view.usage.buckets().items()}


@pytest.mark.parametrize(
    ("name", "content", "flags"),
    [
        ("a.jsonl", lambda: json.dumps({"text": TEXT, "date": "2024-03-05T10:00:00Z"}), ()),
        ("a.csv", lambda: f"Tag;Text\n5. März 2024;{TEXT}\n", ("--date-field", "tag")),
        ("a.jsonl", lambda: json.dumps({"text": TEXT, "date": "1999"}), ("--date", "5.3.2024")),
        ("a.txt", lambda: TEXT, ("--date", "Tue, 05 Mar 2024 10:00:00 +0100")),
        ("a.html", lambda: PAGE % PUBLISHED, ()),
        ("a.xml", lambda: TEI, ()),
        ("a.warc", lambda: warc(PAGE % "", "2024-03-05"), ()),
        ("a.warc", lambda: warc(PAGE % PUBLISHED, "2025-01-01"), ()),
    ],
)
def test_a_document_is_counted_on_its_day(wortwerk, store, tmp_path, name, content, flags):
    (tmp_path / name).write_bytes(content().encode())
    assert wortwerk("ingest", "-j1", tmp_path / name, "--collection", " Süd", *flags).status == 0
    assert buckets(store) == {(DAY, "Süd"): 1}


def test_a_file_without_a_date_gets_none(wortwerk, store, tmp_path):
    (path := tmp_path / "a.txt").write_text(TEXT, "utf-8")
    assert "has no fields" in wortwerk("ingest", "-j1", path, "--date-field", "tag").err
    assert buckets(store) == {}
    assert "forget" in wortwerk("ingest", "-j1", path, "--collection", "Süd").out


def test_an_impossible_date_is_named_and_its_text_counts(wortwerk, store, tmp_path):
    (path := tmp_path / "a.jsonl").write_text(json.dumps({"text": TEXT, "date": "2023-02-30"}))
    result = wortwerk("ingest", "-j1", path, "--json")
    assert f'{path}, line 1: the date "2023-02-30" does not exist' in result.err
    assert result.records[0]["documents"] == 1 and buckets(store) == {}


@pytest.mark.parametrize(
    "flags", [("--date", "31.2.2024"), ("--collection", " "), ("--date=2024", "--date-field=a")]
)
def test_wrong_flags_are_refused(wortwerk, examples, flags):
    assert wortwerk("ingest", examples, *flags).status == 2


def test_python_gives_dates_and_collections(wortwerk, store, tmp_path):
    (path := tmp_path / "a.jsonl").write_text(json.dumps({"text": TEXT, "tag": "5.3.2024"}))
    with Lexicon(store) as lexicon:
        lexicon.ingest(path, date_field="tag", collection="Süd")
        lexicon.ingest_text("Das Haus steht leer.", date=datetime(2024, 3, 5, 12, 0, 0, 7))
        lexicon.ingest_text("Der Baum steht dort.", collection="Nord")
        for wrong in {"date": "gestern"}, {"collection": "a\0b"}:
            with pytest.raises(ValueError, match=r"no date|printable"):
                lexicon.ingest_text(TEXT, **wrong)
    assert buckets(store) == {(DAY, "Süd"): 1, (DAY, None): 1, (None, "Nord"): 1}
