import json

import pytest

from wortwerk import Lexicon
from wortwerk.pipeline.learn.seeding import create_store


@pytest.mark.parametrize("least", [-1, 0, 1])
def test_it_holds_only_what_the_collection_uses(tmp_path, small_seed, least):
    create_store(tmp_path / "store", small_seed).close()
    with Lexicon(tmp_path / "store") as lexicon:
        lexicon.ingest_text("Wir wohnen in dem Haus.", collection="laden")
        lexicon.export(file := tmp_path / "laden.jsonl", collection="laden", min_frequency=least)
    entries = list(map(json.loads, file.read_text("utf-8").splitlines()))
    assert "Haus" in [entry["lemma"] for entry in entries]
    assert all(entry["observed"] for entry in entries)
