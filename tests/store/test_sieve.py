import random
import string

import pytest

from wortwerk.grammar.inflection import forms
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.learner.entries import Decision, Entry, Status
from wortwerk.pipeline.learn.seeding import create_store, replace_seed
from wortwerk.store import checking, sieve


@pytest.fixture
def store(tmp_path, small_seed, monkeypatch):
    monkeypatch.setattr(sieve, "_FEW_QUESTIONS", 3)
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


def test_check_names_a_form_that_is_held_back(store):
    with store.write() as writer:
        table = writer.txn.tables.sieve
        writer.txn.save_packed(table, [(k, bytes(len(v))) for k, v in writer.txn.cursor(table)])
    assert "sieve: it holds back the form auto" in checking.faults(store)
