import json
import shutil
from xml.etree import ElementTree

import pytest

from wortwerk import Lexicon
from wortwerk.cli.main import main
from wortwerk.lexicon.exports.search import engines


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def rows(paths, separator):
    lines = [line for path in paths for line in path.read_text("utf-8").splitlines()]
    return [line.split(separator) for line in lines if not line.startswith("#")]


def export(store, *options):
    return main(["--store", str(store.path), "export", "--format", "search", *map(str, options)])


@pytest.mark.parametrize("kind", ["index", "query"])
def test_elasticsearch_gets_the_steps_and_the_rows_that_solr_gets(folder, kind):
    analysis = json.loads((folder / "elasticsearch-index.json").read_text())["settings"]["analysis"]
    steps = [analysis["filter"][x] for x in analysis["analyzer"][f"wortwerk_{kind}"]["filter"]]
    solr = ElementTree.parse(folder / "solr-field-type.xml").findall(f"*[@type='{kind}']/filter")
    for step, twin in zip(steps, solr, strict=True):
        assert step.get("patterns", [step.get("pattern")]) == [twin.get("pattern")]
        if "rules_path" in step:
            rules = rows([folder / step["rules_path"].removeprefix("analysis/")], " => ")
            assert rules == rows([folder / x for x in twin.get("dictionary").split(",")], "\t")
            assert all(word.isalnum() and row and "," not in row for word, row in rules)


def test_the_command_and_python_write_the_same_folder(store, folder, tmp_path):
    assert export(store, "-o", tmp_path / "command") == 0
    with Lexicon(store.path) as lexicon:
        lexicon.export(tmp_path / "python", "search")
        with pytest.raises(ValueError, match="'serach' is no format"):
            lexicon.export(tmp_path / "other", "serach")
    assert contents(tmp_path / "command") == contents(tmp_path / "python") == contents(folder)


def test_a_new_export_removes_its_own_old_tables_and_nothing_else(
    store, folder, tmp_path, monkeypatch
):
    own = {"notes.txt": b"mine", "wortwerk-solr-stems-99.txt": b"mine too"}
    for name, content in own.items():
        (tmp_path / name).write_bytes(content)
    with monkeypatch.context() as patch:
        patch.setattr(engines, "_LARGEST_SOLR_FILE", 2000)
        assert export(store, "-o", tmp_path) == 0
    chunks = sorted(tmp_path.glob("wortwerk-solr-forms-*"))
    assert len(chunks) > 1
    assert sorted(rows(chunks, "\t")) == rows([folder / "wortwerk-solr-forms-1.txt"], "\t")
    assert export(store, "-o", tmp_path) == 0
    assert contents(tmp_path) == contents(folder) | own


def test_a_least_frequency_leaves_rare_words_out(store, folder, tmp_path):
    assert export(store, "--min-frequency", 2, "-o", tmp_path) == 0
    assert b"balkonkraftwerk" in b"".join(contents(folder).values())
    assert b"balkonkraftwerk" not in b"".join(contents(tmp_path).values())


def test_a_collection_leaves_the_words_of_other_texts_out(store, tmp_path):
    shutil.copytree(store.path, tmp_path / "store")
    with Lexicon(tmp_path / "store") as lexicon:
        lexicon.ingest_text("Das ist der Plan für die Stadtreisen.", collection="shop")
        lexicon.export(tmp_path / "shop", "search", collection="shop")
    written = b"".join(contents(tmp_path / "shop").values())
    assert b"stadtreis" in written and b"balkonkraftwerk" not in written


def test_the_output_must_be_a_folder(store, tmp_path, capsys):
    assert export(store) == 2
    assert "search needs -o DIR" in capsys.readouterr().err
    (file := tmp_path / "file").write_text("mine")
    for path in file, tmp_path / "missing" / "folder":
        assert export(store, "-o", path) == 1
        assert f"{path}: " in capsys.readouterr().err
    assert contents(tmp_path) == {"file": b"mine"}


def test_a_person_is_told_that_it_takes_long(store, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    assert export(store, "-o", tmp_path) == 0
    assert "can take some minutes" in capsys.readouterr().err
