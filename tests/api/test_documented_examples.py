import doctest
import re
from pathlib import Path

import pytest

from wortwerk.cli.main import main

DOCS = Path(__file__).parents[2] / "docs"


def test_the_python_page_and_the_readme_are_true(tmp_path, examples, monkeypatch):
    (tmp_path / "examples").symlink_to(examples)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("WORTWERK_STORE", "my-store")  # so that both pages share one store
    for page in DOCS / "python.md", DOCS.parent / "README.md":
        result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
        assert result.attempted and not result.failed


def test_the_spacy_example_runs(tmp_path, small_seed_file, monkeypatch):
    pytest.importorskip("spacy", reason="spaCy is not installed")
    monkeypatch.chdir(tmp_path)
    assert main(["--store", "store", "init", "--seed", str(small_seed_file)]) == 0
    assert main(["--store", "store", "export", "-o", "lexicon.spacy.json"]) == 0
    [code] = re.findall(r"```python\n(.*?)```", (DOCS / "exports.md").read_text("utf-8"), re.S)
    exec(code, {})
