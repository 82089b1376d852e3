import random
import string

import pytest

from wortwerk.grammar.inflection import forms
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.learner.entries import Decision, Entry, Status, Thresholds
from wortwerk.pipeline.learn.learning import relearn
from wortwerk.pipeline.learn.seeding import create_store, replace_seed
from wortwerk.store import checking, sieve


@pytest.fixture
def store(tmp_path, small_seed, monkeypatch):
    monkeypatch.setattr(sieve, "_FEW_QUESTIONS", 0)
    with create_store(tmp_path, small_seed) as opened:
        yield opened


def coined(dice, number):
    stems = ("".join(dice.choices(string.ascii_lowercase + "äöü", k=9)) for _ in range(number))
    return [Lexeme(stem.capitalize() + "t", "NOUN", ("m1",)) for stem in stems]


def share_passing(store, lexemes):
    words = [form.lower() for lexeme in lexemes for form in forms(lexeme)]
    with store.read() as view:
        return sum(map(view.sieve.may_have, words)) / len(words)


def test_every_form_passes_and_few_others_do_as_the_lexicon_grows(store, small_seed):
    dice, entered = random.Random(0), list(small_seed)
    for number in 1, 10, 600, 1, 3000, 40:
        taught, *learned = coined(dice, number + 1)
        with store.write() as writer:
            writer.decisions.put(taught.key, Decision(taught, Status.TAUGHT), 0)
            for lexeme in learned:
                writer.entries.put(Entry(lexeme, Status.LEARNED, 1.0, {}, lexeme.lemma.lower()), 0)
            assert writer.sieve.may_have(taught.lemma.lower())
        entered += [taught, *learned]
        assert share_passing(store, entered) == 1
        assert share_passing(store, coined(dice, 200)) < 0.2


def test_the_forms_of_an_amendment_and_of_a_new_seed_pass(store):
    amended = Lexeme("Hitze", "NOUN", ("f16",))
    assert share_passing(store, [amended]) < 1
    with store.write() as writer:
        writer.seed.amend("Hitze", [amended])
    assert share_passing(store, [amended]) == 1
    seed = coined(random.Random(1), 50)
    replace_seed(store, seed)
    assert share_passing(store, seed) == 1


def test_a_store_without_one_lets_all_pass_until_an_entry_changes(store, small_seed):
    with store.write() as writer:
        writer.txn.clear(writer.txn.tables.sieve)
    new, *others = coined(random.Random(2), 100)
    assert share_passing(store, others) == 1
    with store.write() as writer:
        writer.entries.put(Entry(new, Status.LEARNED, 1.0, {}, new.lemma.lower()), 0)
    assert share_passing(store, [new, *small_seed]) == 1 > share_passing(store, others)


def test_the_first_questions_all_pass(store, monkeypatch):
    monkeypatch.setattr(sieve, "_FEW_QUESTIONS", 3)
    with store.read() as view:
        assert [view.sieve.may_have("quaxel") for _ in range(5)] == [1, 1, 1, 0, 0]


def test_the_entries_of_a_writer_that_knows_no_sieve_pass(store, monkeypatch):
    unknown, later, *others = coined(random.Random(3), 100)
    with monkeypatch.context() as earlier_version:
        earlier_version.setattr(sieve.SieveWriter, "catch_up", lambda self: None)
        with store.write() as writer:
            writer.decisions.put(unknown.key, Decision(unknown, Status.TAUGHT), 0)
    assert share_passing(store, [unknown]) == 1
    with store.write() as writer:
        writer.decisions.put(later.key, Decision(later, Status.TAUGHT), 0)
    assert share_passing(store, [unknown, later]) == 1 > share_passing(store, others)


def test_check_names_a_form_that_is_held_back_and_relearn_mends_it(store):
    with store.write() as writer:
        table = writer.txn.tables.sieve
        _, *chunks = writer.txn.cursor(table)
        writer.txn.save_packed(table, [(key, bytes(len(bits))) for key, bits in chunks])
    assert "sieve: it holds back the form auto" in checking.faults(store)
    relearn(store, Thresholds(), now=0)
    assert checking.faults(store) == []
