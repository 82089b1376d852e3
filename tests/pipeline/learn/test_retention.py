import random
import time

import pytest

from wortwerk.cli.main import main
from wortwerk.config.settings import Retention
from wortwerk.crawlers import Document
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.learner.entries import Decision, Entry, Status
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn import retention
from wortwerk.pipeline.learn.retention import drop_rare_forms, is_due
from wortwerk.store import Store
from wortwerk.store.checking import faults
from wortwerk.store.stale import drop_stale, stale_words

DAY = 86_400
NOW = time.time()
MONTH = Retention(drop_rare_after_days=30)


def read(store, text, days_ago, weighed=True):
    ingest(store, [Document(text, "paper", text)], now=NOW - days_ago * DAY)
    if weighed:
        with store.write() as writer:
            writer.dirty.clean(writer.dirty.words())


def words(store):
    with store.read() as view:
        return set(view.evidence.words())


@pytest.fixture
def store(tmp_path, small_seed_file, monkeypatch):
    monkeypatch.setattr(retention, "_STEP_TYPES", 5)
    assert main(["--store", str(tmp_path / "store"), "init", "--seed", str(small_seed_file)]) == 0
    with Store.open(tmp_path / "store") as store:
        yield store


def test_only_old_rare_forms_of_no_entry_go(store):
    read(store, "Wir sahen Zelten Booten Häusern oft oft oft selten selten wieder.", 40)
    read(store, "Schon wieder.", 20)
    read(store, "Ungewogen.", 40, weighed=False)
    tent, boat = Lexeme("Zelt", "NOUN", ("n20",)), Lexeme("Boot", "NOUN", ("n20",))
    with store.write() as writer:
        writer.entries.put(Entry(tent, Status.LEARNED, 1.0, {}, "zelt"), NOW)
        writer.decisions.put(boat.key, Decision(boat, Status.TAUGHT), NOW)
    assert drop_rare_forms(store, Retention(), NOW) == 0
    assert drop_rare_forms(store, MONTH, NOW) == 3
    assert words(store) == {"zelten", "booten", "häusern", "oft", "schon", "wieder", "ungewogen"}
    assert faults(store) == []


def test_a_dropped_form_leaves_nothing_and_can_return(store):
    read(store, "Wir sahen gestern das alte Gnurpel am Ufer stehen.", 40)
    with store.read() as view:
        assert view.provenance.get("gnurpel").quotations
    drop_rare_forms(store, MONTH, NOW)
    with store.read() as view:
        assert view.provenance.get("gnurpel") is None
        assert view.txn.size(view.txn.tables.quotations) == view.journal.totals().types == 0
    read(store, "Heute steht das neue Gnurpel schon wieder am Ufer.", 0)
    with store.read() as view:
        assert view.evidence.get("gnurpel").tf == 1
    assert faults(store) == []


def test_new_quotations_fill_the_gaps_and_disturb_no_other(store):
    generator, sizes = random.Random(1), []
    for age in range(400, 40, -40):
        for _ in range(4):
            rare = ("".join(generator.choices("bdgaou", k=9)).title() for _ in range(5))
            often = "".join(generator.choices("klmei", k=9)).title()
            read(store, " ".join(f"Wir sahen das {w} und das {often} dort." for w in rare), age)
        with store.read() as view:
            sizes.append(view.txn.size(view.txn.tables.quotations))
            assert view.txn.next_number(view.txn.tables.quotations) == max(sizes)
            for word in view.evidence.words():
                assert all(word in q.text.lower() for q in view.provenance.get(word).quotations)
        assert drop_rare_forms(store, MONTH, NOW) == 20
    assert faults(store) == []


def test_a_form_seen_between_looking_and_dropping_stays(store):
    read(store, "Gnurpel.", 40)
    with store.read() as view:
        stale, _ = stale_words(view, NOW - DAY, "", 10)
    read(store, "Ein Gnurpel.", 0)
    with store.write() as writer:
        assert stale == ["gnurpel"] and drop_stale(writer, stale, NOW - DAY) == 0


def test_it_is_due_once_a_day_if_it_is_on(store):
    drop_rare_forms(store, MONTH, NOW)
    with store.read() as view:
        assert not is_due(view, MONTH, NOW + DAY - 1)
        assert is_due(view, MONTH, NOW + DAY + 1)
        assert not is_due(view, Retention(), NOW + DAY + 1)


@pytest.mark.parametrize("line", [["relearn"], ["run", "--once"]])
def test_commands_apply_the_setting(store, tmp_path, command, line):
    read(store, "damals", 40, weighed=False)
    read(store, "heute", 0, weighed=False)
    config = tmp_path / "wortwerk.toml"
    config.write_text("[retention]\ndrop_rare_after_days = 30\n")
    assert command("--store", store.path, "--config", config, *line).returncode == 0
    assert words(store) == {"heute"}
