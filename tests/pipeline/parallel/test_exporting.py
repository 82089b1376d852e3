import shutil

import pytest

from wortwerk.grammar.lexeme import Lexeme
from wortwerk.learner.entries import Decision, Entry, Status
from wortwerk.lexicon.exports.formats import export_lines
from wortwerk.lexicon.exports.selection import Selection
from wortwerk.pipeline.parallel import exporting
from wortwerk.store import Store


def learn(writer, lemma):
    writer.entries.put(Entry(Lexeme(lemma, "NOUN", ("n20",)), Status.LEARNED, 0.99), 0)


@pytest.fixture
def store(small_store, tmp_path, monkeypatch):
    monkeypatch.setattr(exporting, "_PART_LEXEMES", 1)  # so that a cut parts the two Leiter
    with Store.open(shutil.copytree(small_store, tmp_path / "store")) as opened:
        with opened.write() as writer:
            for lemma in "Aalwerk", "Hauswerk", "Ölwerk":
                learn(writer, lemma)
            taught = Lexeme("Park", "NOUN", ("m1",))
            writer.decisions.put(taught.key, Decision(taught, Status.TAUGHT), 0)
            writer.seed.amend("Insel", [Lexeme("Insel", "NOUN", ("n20",))])
        yield opened


@pytest.mark.parametrize("jobs", [1, 2])
def test_the_parts_add_up_to_the_export_of_one_moment(store, jobs, command):
    whole = list(export_lines(store, "jsonl", Selection()))
    assert list(exporting.jsonl_lines(store, Selection(), jobs)) == whole
    lines = exporting.jsonl_lines(store, Selection(), jobs)
    first = next(lines)
    assert command("--store", store.path, "reject", "Werk").returncode == 0
    assert [first, *lines] == whole != list(export_lines(store, "jsonl", Selection()))
