import random

import pytest

from wortwerk.analysis.analyser import analyse
from wortwerk.analysis.analyses import Capitals
from wortwerk.analysis.conventions import (
    declined_participle,
    exported_lemma,
    is_mere_guess,
    lemma_of,
)
from wortwerk.analysis.guessers.nouns import may_be_inflected
from wortwerk.analysis.readings import look_up
from wortwerk.crawlers import Document
from wortwerk.grammar.inflection import forms
from wortwerk.grammar.lexeme import NOUN, Lexeme
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn.seeding import create_store
from wortwerk.store import Store


@pytest.fixture(scope="module")
def view(bundled_store):
    with Store.open(bundled_store, readonly=True) as store, store.read() as view:
        yield view


def invented_words(lexemes, rng, number):
    listed = sorted({form for lexeme in lexemes for form in forms(lexeme)})
    starts = ["", "Insel", "Blorf", "Fluß", "E-", "Tuer"]
    ends = ["", "", "", "s", "en", "k", "ung"]
    cases = [str, str.capitalize, str.capitalize, str.lower, str.upper]
    for _ in range(number):
        word = rng.choice(starts) + rng.choice(listed).lower() + rng.choice(ends)
        yield rng.choice(cases)(word)


def test_the_lemma_is_that_of_the_first_reading(tmp_path, small_seed, small_rest):
    rng, seed = random.Random(0), small_seed + small_rest
    words = list(invented_words(seed, rng, 1500))
    frames = ["Wir sehen die {}.", "Das ist bei {} so.", "{} ist da.", "Er wohnt in einem {}."]
    text = "\n\n".join(rng.choice(frames).format(word) for word in words[::2])
    with create_store(tmp_path, seed) as store:
        ingest(store, [Document(text, "source", "document")], jobs=1, now=0)
        with store.read() as view:
            firsts = {word: found[0] for word in words if (found := analyse(view, word))}
            expected = {
                word: declined_participle(first) or first.lexeme.lemma
                for word, first in firsts.items()
                if not is_mere_guess(first, word)
            }
            assert len(expected) > 1000
            assert {word: lemma_of(view, word) for word in expected} == expected


def test_the_inflected_forms_of_the_seeds_nouns_look_inflected(view):
    nouns = [lexeme for lexeme in view.seed.all() if lexeme.pos == NOUN][::5]
    inflected = {form for noun in nouns for form in forms(noun) - {noun.lemma}}
    missed = [form for form in inflected if not may_be_inflected(form)]  # Inuit, Tuareg
    assert len(missed) < len(inflected) / 10_000


def test_a_declined_participle_is_its_own_lemma(view):
    words = ["gekauften", "laufende", "gekauft", "kauften"]
    assert [lemma_of(view, word) for word in words] == ["gekauft", "laufend", "kaufen", "kaufen"]


def test_a_mere_guess_changes_no_word(view):
    assert look_up(view, "blorfte")[0].entry.lexeme.lemma == "blorfen"
    assert lemma_of(view, "blorfte") == "blorfte"


def test_an_export_states_the_first_established_reading(view):
    words = ["marken", "meine", "wegen", "blorfungen"]
    lemmas = [exported_lemma(view, word, Capitals.UNRELIABLE) for word in words]
    assert lemmas == ["Marke", "meine", "wegen", None]


def test_a_guessed_nouns_plural_is_open_unless_the_word_shows_it(view):
    words = ("Wolkenhaus", "Wolkenhäuser")
    assert [look_up(view, word)[0].entry.lexeme.plural_open for word in words] == [True, False]


def test_a_word_that_the_text_has_far_more_often_is_not_a_clipped_verb(tmp_path, small_seed):
    verb = Lexeme("zuteilen", "VERB", ("v:weak:zu+",), 8)
    text = "\n\n".join(f"Das wird ihm {n} Jahre zuteil." for n in range(20))
    with create_store(tmp_path, [*small_seed, verb]) as store:
        with store.read() as view:
            assert lemma_of(view, "zuteil") == "zuteilen"
        ingest(store, [Document(text, "source", "document")], jobs=1, now=0)
        with store.read() as view:
            assert lemma_of(view, "zuteil") == "zuteil"
