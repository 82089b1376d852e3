"""Which spelling is learned, on a real store whose seed lacks a few words."""

import itertools
import shutil

import pytest

from wortwerk.crawlers import Document
from wortwerk.learner.entries import Thresholds
from wortwerk.learner.spellings import Spellings
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn.learning import learn, relearn
from wortwerk.pipeline.learn.seeding import create_store, read_seed
from wortwerk.store import Store

HIDDEN = ("buße", "maß", "hecke", "gartentür", "amüsieren", "carbon", "hofstraße", "schlosshof")
RARE = ("Karbon", "Mass", "Meier", "Rot", "Bus", "Strass", "Schloße", "Russe", "Ruß")
NUMBERS = itertools.count(1000)


@pytest.fixture(scope="module")
def pristine(tmp_path_factory):
    path = tmp_path_factory.mktemp("spellings") / "store"
    common = (x for x in read_seed(None).lexemes if x.frequency >= 7 or x.lemma in RARE)
    words = (x for x in common if x.pos != "PROPN" or x.lemma == "Russland")
    kept = [x for x in words if not x.lemma.lower().endswith(HIDDEN)]
    create_store(path, kept).close()
    return path


@pytest.fixture
def store(pristine, tmp_path):
    with Store.open(shutil.copytree(pristine, tmp_path / "store")) as store:
        yield store


def read(store, *sentences):
    paragraphs = [f"{sentence} Das war {next(NUMBERS)}." for sentence in sentences]
    ingest(store, [Document("\n\n".join(paragraphs), "text", "text")], now=0)
    learn(store, Thresholds(), now=0)


def feminine(word):
    return [f"Wir sprachen {words} {word} und gingen." for words in ("von der", "von einer")] + [
        f"Wir sahen {words} {word} nicht." for words in ("die", "eine", "eine alte")
    ]


def entries(store):
    with store.read() as view:
        return {entry.lexeme.lemma: dict(entry.observed) for entry in view.entries.all()}


def modern(store, word):
    with store.read() as view:
        return Spellings.of(view).modern(word.lower(), word.islower())


@pytest.mark.parametrize("word", ["Geldbuße", "Schnitthecke", "Carbonfaser"])
def test_a_listed_lookalike_does_not_respell_a_word(store, word):
    read(store, *feminine(word))
    assert entries(store) == {word: {word: 5}}


def test_a_long_vowel_shows_in_the_forms_with_an_ending(store):
    read(store, "Er nahm das Bandmaß.", "Die Maße stimmen.")
    assert modern(store, "Bandmaß") == "bandmaß"


def test_an_old_spelling_teaches_todays_and_is_counted_as_written(store):
    read(store, *feminine("Gartenthür"))
    assert entries(store) == {"Gartentür": {"Gartenthür": 5}}
    read(store, "Er strich die Gartentür.")
    both = {"Gartentür": {"Gartenthür": 5, "Gartentür": 1}}
    assert entries(store) == both
    relearn(store, Thresholds(), now=0)
    assert entries(store) == both


def test_old_spellings_of_listed_words_are_not_learned(store):
    others = "Er wollte studiren.", "Sie hat studirt.", "Es muß so seyn.", "Der todte Baum fiel."
    read(store, *feminine("Thür"), *feminine("Noth"), *feminine("Hülfe"), *others * 4)
    assert entries(store) == {}
    with store.read() as view:
        assert Spellings.of(view).written("tür") == ["tür", "thür"]


def test_an_unlisted_verb_in_iren_is_learned_in_ieren(store):
    read(store, *["Wir wollen uns amüsiren.", "Er hat sich amüsirt.", "Sie amüsirte sich."] * 3)
    observed = {"amüsiren": 3, "amüsirt": 3, "amüsirte": 3}
    assert entries(store) == {"amüsieren": observed}


def test_a_name_keeps_its_letters(store):
    read(store, *["Wir trafen Herrn Roth und Frau Meyer."] * 4)
    assert [modern(store, name) for name in ("Roth", "Meyer")] == ["roth", "meyer"]
    assert modern(store, "roth") == "rot"


def test_a_well_known_name_loses_its_old_sharp_s(store):
    read(store, "Er reiste nach Rußland.")
    assert modern(store, "Rußland") == "russland"


def test_a_swiss_spelling_joins_a_commoner_twin_although_its_head_is_listed(store):
    read(store, *feminine("Bahnhofstraße"), *feminine("Bahnhofstrasse"), *feminine("Straße"))
    assert entries(store) == {"Bahnhofstraße": {"Bahnhofstraße": 5, "Bahnhofstrasse": 5}}


def test_a_short_vowel_shows_in_the_forms_with_an_ending(store):
    read(store, "Er stand im Schloßhof.", "Sie wohnte im Schlosse.")
    assert modern(store, "Schloßhof") == "schlosshof"


def test_a_latin_c_needs_evidence_since_english_has_it_too(store):
    assert modern(store, "Character") == "character"
    read(store, *feminine("Thür"))
    assert modern(store, "Character") == "charakter"
