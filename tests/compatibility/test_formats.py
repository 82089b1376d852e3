"""Every version opens the stores, snapshots and dumps of all earlier formats whole.

The dump in each archive, read as plain JSON, says what they hold.
"""

import json
import sys
import tarfile
from collections import defaultdict
from dataclasses import asdict, astuple
from datetime import date
from pathlib import Path

import pytest

from wortwerk.cli.main import main
from wortwerk.pipeline.dump import dump_lines
from wortwerk.store import FORMAT_VERSION, Store

ARCHIVES = sorted(Path(__file__).parent.glob("format-*.tar.xz"))


def wortwerk(store, *arguments):
    return main(["--store", str(store), *map(str, arguments)])


def plain(value):
    return json.loads(json.dumps(value, default=str))


def date_of(ordinal):
    return date.fromordinal(ordinal).isoformat() if ordinal else None


def with_mark(lexeme):
    """A stored lexeme has a fifth field only if its plural is open."""
    return [*lexeme, False][:5]


def tables_of(lines):
    tables = defaultdict(list)
    for record in map(json.loads, lines):
        tables[record.pop("table", None)].append(record)
    del tables[None]
    return tables


@pytest.fixture(params=ARCHIVES, ids=lambda path: path.name)
def folder(request, tmp_path):
    with tarfile.open(request.param) as tar:
        for member in filter(tarfile.TarInfo.isfile, tar):
            (tmp_path / member.name).parent.mkdir(exist_ok=True)
            (tmp_path / member.name).write_bytes(tar.extractfile(member).read())
    return tmp_path


@pytest.fixture(params=["store", "snapshot", "restored", "loaded"])
def store(request, folder):
    path = folder / request.param
    if request.param == "loaded":
        assert wortwerk(path, "load", folder / "dump.jsonl") == 0
    elif sys.byteorder != "little" or sys.maxsize < 2**32:
        pytest.skip("LMDB's files were written on a 64-bit, little-endian processor")
    elif request.param == "restored":
        assert wortwerk(path, "snapshot", "restore", folder / "snapshot") == 0
    return path


def test_the_current_format_has_an_archive():
    assert f"format-{FORMAT_VERSION}.tar.xz" in [path.name for path in ARCHIVES]


def test_it_opens_whole(store, folder):
    held = tables_of((folder / "dump.jsonl").read_text("utf-8").splitlines())
    names = {row["number"]: row["name"] for row in held["sources"]}
    origins = {
        row["number"]: [names[row["source"]], row["identifier"], date_of(row.get("day"))]
        for row in held["documents"]
    }
    quoted = {row["number"]: [row["text"], *origins[row["document"]]] for row in held["quotations"]}
    assert wortwerk(store, "check") == 0
    with Store.open(store, readonly=True) as opened:
        found = tables_of(dump_lines(opened))
        with opened.read() as view:
            for row in held["evidence"]:
                assert {"word": row["word"], **plain(asdict(view.evidence.get(row["word"])))} == row
            for row in held["provenance"]:
                provenance = plain(astuple(view.provenance.get(row["word"])))
                assert provenance == [
                    row["documents"],
                    [names[number] for number in row["sources"]],
                    row["first_seen"],
                    row["first_seen"] + row["span"],
                    row["days"],
                    [quoted[number] for number in dict.fromkeys(row["quotations"])],
                ]
            entries = [list(row.values())[1:] for row in held["entries"]]
            entries = [[with_mark(lexeme), *rest] for lexeme, *rest in entries]
            assert plain(list(view.entries.all())) == entries != []
            seed = [[*row.values(), False][1:] for row in held["seed"]]
            assert plain(list(view.seed.all())) == seed
            decisions = [[key, d and astuple(d)] for key, d in view.decisions.log()]
            expected = [
                [key, d and [with_mark(d[0]), *d[1:]]]
                for key, d in map(dict.values, held["decisions"])
            ]
            assert plain(decisions) == expected != []
            for row in held["history"]:
                assert plain(view.history.of(row["key"])) == row["events"]
            for state in (row["state"] for row in held["watched"]):
                assert state.items() <= plain(asdict(view.feeds.source(state["name"]))).items()
    for table in "buckets", "segments", "numbered_forms":
        assert found.get(table) == held.get(table)
    for table, rows in held.items():
        assert len(found[table]) >= len(rows), table


@pytest.mark.parametrize("store", ["store", "loaded"], indirect=True)
def test_it_answers_and_goes_on_learning(store, tmp_path, capsys):
    text = tmp_path / "neu.txt"
    text.write_text("Die Mieter haben in dem Haus ein neues Balkonkraftwerk bekommen.", "utf-8")
    assert wortwerk(store, "ingest", text) == wortwerk(store, "check") == 0
    capsys.readouterr()
    assert wortwerk(store, "lookup", "--json", "Häusern", "Ladesäulen", "Park") == 0
    answers = map(json.loads, capsys.readouterr().out.splitlines())
    assert [answer["entries"][0]["status"] for answer in answers] == ["seed", "taught", "rejected"]
