import gzip
import json
import random
from dataclasses import fields
from datetime import date
from itertools import permutations

import pytest

from wortwerk.config.settings import Retention
from wortwerk.crawlers import Document
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.learner.entries import Thresholds
from wortwerk.pipeline.dump import dump_to, load
from wortwerk.pipeline.ingest import forgetting
from wortwerk.pipeline.ingest.forgetting import forget
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn.learning import learn
from wortwerk.pipeline.learn.retention import drop_rare_forms
from wortwerk.pipeline.learn.seeding import create_store
from wortwerk.pipeline.learn.teaching import reject
from wortwerk.store import Article, Source, SourceKind, Store, mark_of, portable
from wortwerk.store.checking import faults
from wortwerk.store.tables import Tables

WORDS = "der das des im mit großen Haus LKW Dorfhaus Dorfhäuser Leser*innen \x9b € steht"
DAYS = None, date(1650, 1, 1), date(2024, 3, 5)


def articles(rng, number, source="zeitung"):
    def paragraph():
        return "Das " + " ".join(rng.choices(WORDS.split(), k=rng.randint(8, 40))) + "."

    return [
        Document(
            f"{paragraph()}\n\n{paragraph()}",
            source,
            f"{source} {rng.random()}",
            rng.choice(DAYS),
            rng.choice([None, "Städte"]),
        )
        for _ in range(number)
    ]


def raw(store):
    """Every byte of every table, but for the number of the transaction that wrote the seed."""
    with store.read() as view:
        tables = {f.name: getattr(view.txn.tables, f.name) for f in fields(Tables)}
        content = {name: dict(view.txn.cursor(table)) for name, table in tables.items()}
    del content["meta"][b"seed_version"]
    return content


def counts(store):
    with store.read() as view:
        totals = view.journal.totals()
        words = {
            w: (view.evidence.get(w), view.provenance.get(w).documents)
            for w in view.evidence.words()
        }
        return totals.documents, totals.paragraphs, totals.words, words


def test_every_table_is_carried_or_derived():
    names = sorted(field.name for field in fields(Tables) if field.name != "empty")
    assert sorted([*portable.CARRIED, *portable.DERIVED]) == names


@pytest.mark.parametrize(("seed", "suffix"), [(0, ".jsonl"), (1, ".jsonl.gz"), (2, ".XZ")])
def test_dump_followed_by_load_loses_nothing(tmp_path, small_seed, seed, suffix):
    rng, path = random.Random(seed), tmp_path / f"dump{suffix}"
    name = "/srv/Gr\udcf6ße\x9b\u2028"
    regular = [Lexeme(f"{letter}eitung", "NOUN", ("f17",)) for letter in "BDFGHKLMNPRSTWZ"]
    with create_store(tmp_path / "old", small_seed + regular) as old:
        ingest(old, articles(rng, 20, name), now=rng.random() * 1e9)
        learn(old, Thresholds(), now=rng.random() * 1e9)
        ingest(old, articles(rng, 3), now=rng.random() * 1e9)
        with old.write() as writer:
            reject(writer, rng.choice(small_seed).lemma, rng.random())
            writer.meta.set("anything", [rng.randbytes(9), None, {"$hex": 1}])
            writer.feeds.put_source(Source(name, SourceKind.FEED, 60, rng.random(), 0, pending=1))
            writer.feeds.queue_article(name, Article(mark_of("a"), "url", "Text\n", rng.random()))
            writer.feeds.set_entry_marks(name, [rng.randbytes(8)])
            writer.feeds.set_file_stamp(name, rng.randbytes(8), (1, 2, 2**63))
            writer.feeds.mark_articles_read([rng.randbytes(8), rng.randbytes(8)])
        dump_to(old, path)
        assert (path.read_bytes()[:1] == b"{") == (suffix == ".jsonl")
        with path.open("rb") as file, load(tmp_path / "new", file, "dump") as new:
            assert raw(new) == raw(old)
            assert faults(new) == []
        empty = [table for table, rows in raw(old).items() if not rows]
    assert empty == ["empty", "subtotal", "lemmas", "rankings", "unranked"]


def test_merging_counts_is_commutative_and_associative(tmp_path):
    rng = random.Random(3)
    a, b, c = (articles(rng, 4) for _ in range(3))
    results = []
    for number, batches in enumerate([*permutations([a, b, c]), (a + b, c), (a, b + c)]):
        with Store.create(tmp_path / str(number), [], b"", {}) as store:
            for batch in batches:
                ingest(store, batch, now=0)
            results.append(counts(store))
    assert results[0][0] == 12 and all(result == results[0] for result in results)


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda data: b"", "not a dump"),
        (lambda data: b'{"lemma": "Haus"}', "not a dump"),
        (lambda data: data.replace(b": 2}", b": 3}", 1), "newer wortwerk"),
        (lambda data: data[:-9], "cut short"),
        (lambda data: data[: data.rindex(b"{")], "cut short"),
        (lambda data: data.replace(b"Haus", b"Maus"), "checksum"),
        (lambda data: data.replace(b"\n", b"\n[]\n", 1), "line 2 is damaged"),
        (lambda data: data + data, "follows the end"),
        (lambda data: gzip.compress(data)[:-4], "cannot be read to its end"),
    ],
)
def test_a_bad_dump_is_named_and_leaves_nothing(wortwerk, tmp_path, damage, cause):
    path = tmp_path / "bad.jsonl"
    path.write_bytes(damage(wortwerk("dump").out.encode()))
    result = wortwerk("load", path, "--store", tmp_path / "new")
    assert result.status == 1 and str(path) in result.err and cause in result.err
    assert not (tmp_path / "new").exists()


def test_load_takes_a_pipe_with_other_line_ends_and_overwrites_nothing(wortwerk, command, tmp_path):
    text, new = wortwerk("dump").out, tmp_path / "new"
    resaved = "\ufeff" + text.replace("\n", "\r\n")
    assert command("--store", new, "load", "-", input=resaved).returncode == 0
    assert wortwerk("dump", "--store", new).out == text
    assert wortwerk("load", "-").status == 2
    assert wortwerk("dump", "--store", tmp_path / "mistyped").status == 1


@pytest.mark.parametrize("seed", range(3))
def test_forgetting_undoes_ingesting(tmp_path, monkeypatch, seed):
    rng = random.Random(seed)
    kept, mistaken = articles(rng, 3), articles(rng, 5, "irrtum")
    monkeypatch.setattr(forgetting, "BATCH_PARAGRAPHS", 3)
    with (
        Store.create(tmp_path / "a", [], b"", {}) as store,
        Store.create(tmp_path / "b", [], b"", {}) as clean,
    ):
        ingest(store, kept[:1] + rng.sample(kept[1:] + mistaken, 7), now=0)
        ingest(clean, kept, now=0)
        report = forget(store, [*mistaken, Document("Nie gelesen.", "a", "b"), *mistaken])
        assert (report.paragraphs, report.not_counted) == (10, 1)
        assert counts(store) == counts(clean) and faults(store) == []
        with store.read() as view:
            found = list(map(view.provenance.get, view.evidence.words()))
        assert {q.source for p in found for q in p.quotations} == {"zeitung"}


def test_forgetting_what_retention_dropped_leaves_no_negative_count(tmp_path):
    first = Document("Das Haus und das Haus stehen.", "a", "1")
    with Store.create(tmp_path / "a", [], b"", {}) as store:
        ingest(store, [first], now=0)
        with store.write() as writer:
            writer.dirty.clean(writer.dirty.words())
        assert drop_rare_forms(store, Retention(drop_rare_after_days=1), 1e6)
        ingest(store, [Document("Das Haus brennt.", "b", "2")], now=1e6)
        assert forget(store, [first]).words == 6
        assert faults(store) == []


def test_verdicts_follow_and_the_file_can_be_read_again(wortwerk, examples, tmp_path):
    def learned():
        return wortwerk("export", "--status", "learned", "--status", "candidate").out

    wortwerk("ingest", examples / "stadtklima.txt")
    wortwerk("relearn")
    before, dump = learned(), wortwerk("dump").out
    assert wortwerk("forget", examples / "energie.txt").status == 0
    assert wortwerk("dump").out == dump
    wortwerk("ingest", examples / "energie.txt")
    assert "Balkonkraftwerk" in learned()

    renamed = tmp_path / "umbenannt.txt"
    renamed.write_bytes((examples / "energie.txt").read_bytes())
    [report] = wortwerk("forget", renamed, "--json").records
    assert report["documents"] == 1 and "Balkonkraftwerk" in json.dumps(report)
    assert learned() == before and wortwerk("check").status == 0
    assert wortwerk("forget", renamed, "--json").records[0]["paragraphs"] == 0
    assert wortwerk("forget", tmp_path / "fehlt.txt").status == 1
    assert wortwerk("ingest", renamed, "--json").records[0]["words"] == report["words"]
    assert "Balkonkraftwerk" in learned() and wortwerk("check").status == 0


def test_starting_afresh_keeps_decisions_and_feeds(wortwerk, small_seed_file, tmp_path):
    table, opml, new = tmp_path / "t.tsv", tmp_path / "f.opml", ("--store", tmp_path / "new")
    for arguments in (
        ("teach", "Ladesäule", "--like", "Straße"),
        ("feeds", "add", "https://example.org/feed.xml", "--no-check"),
        ("export", "--status", "taught", "-o", table),
        ("feeds", "export", "-o", opml),
        ("init", "--seed", small_seed_file, *new),
        ("teach", "--table", table, *new),
        ("feeds", "import", opml, *new),
    ):
        assert wortwerk(*arguments).status == 0
    assert wortwerk("export", *new).out == wortwerk("export").out
    assert "example.org/feed.xml" in wortwerk("feeds", "list", *new).out
