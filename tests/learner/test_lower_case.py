"""What lower-case words are learned as, on a real store with the commoner part of the seed."""

import itertools
import shutil

import pytest

from wortwerk.cli.main import main
from wortwerk.crawlers import Document
from wortwerk.grammar import inflection
from wortwerk.learner.entries import Thresholds
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn.learning import learn
from wortwerk.pipeline.learn.seeding import create_store, read_seed
from wortwerk.store import Store

HIDDEN = ("weise", "hoffentlich", "finanziert", "knuffig", "zerklüften", "zerklüftet", "jährig")
HIDDEN += ("animieren", "ungern", "wichtigst")
NUMBERS = itertools.count(1000)


@pytest.fixture(scope="module")
def pristine(tmp_path_factory):
    path = tmp_path_factory.mktemp("lower-case") / "store"
    seed = read_seed(None).lexemes
    create_store(
        path, [x for x in seed if x.frequency >= 7 and not x.lemma.endswith(HIDDEN)]
    ).close()
    return path


@pytest.fixture
def store(pristine, tmp_path):
    with Store.open(shutil.copytree(pristine, tmp_path / "store")) as store:
        yield store


def read(store, *sentences, times=3):
    paragraphs = [f"{sentence} Das war {next(NUMBERS)}." for sentence in sentences * times]
    ingest(store, [Document("\n\n".join(paragraphs), "text", "text")], now=0)
    learn(store, Thresholds(), now=0)
    with store.read() as view:
        return {entry.lexeme.lemma: entry for entry in view.entries.all()}


def standing(entries):
    return {lemma: (entry.lexeme.pos, entry.status) for lemma, entry in entries.items()}


def declined(stem):
    return [
        f"Wir sehen die {stem}e Katze.",
        f"Das ist ein {stem}er Hund.",
        f"Er kam mit dem {stem}en Kind.",
    ]


def test_a_suffix_shows_an_adverb_even_if_it_is_sometimes_declined(store):
    entries = read(store, "Er war zeitweise krank.", "Die zeitweise Sperrung endet.")
    assert standing(entries) == {"zeitweise": ("ADV", "learned")}
    assert inflection.forms(entries["zeitweise"].lexeme) == {"zeitweise"}


def test_a_word_that_never_declines_becomes_an_adverb(store):
    sentences = "Das wird hoffentlich gut.", "Dann kommt er hoffentlich bald."
    assert standing(read(store, *sentences)) == {"hoffentlich": ("ADV", "candidate")}
    assert standing(read(store, *sentences, times=30)) == {"hoffentlich": ("ADV", "learned")}
    entries = read(store, *declined("hoffentlich"), times=30)
    assert standing(entries) == {"hoffentlich": ("ADJ", "learned")}


def test_an_adverb_is_found_and_exported(store, capsys):
    read(store, "Er war zeitweise krank.")
    for command, expected in (
        (["lookup", "zeitweise"], "adverb; learned"),
        (["search", "*weise", "--pos", "ADV"], "zeitweise"),
        (["export", "--format", "tsv", "--status", "learned"], "zeitweise\tzeitweise\tADV\t_"),
        (["export", "--format", "languagetool", "--status", "learned"], "zeitweise\tADV\n"),
    ):
        assert main(["--store", str(store.path), *command]) == 0
        assert expected in capsys.readouterr().out


def test_pieces_of_words_and_numerals_get_no_entry(store):
    assert read(store, *declined("selb"), *declined("lich"), *declined("zehntausend")) == {}


def test_a_compound_of_a_participle_is_an_adjective(store):
    entries = read(store, *declined("arbeitgeberfinanziert"), "Das ist arbeitgeberfinanziert.")
    assert {lemma: e.lexeme.pos for lemma, e in entries.items()} == {"arbeitgeberfinanziert": "ADJ"}


def test_participles_alone_teach_no_verb(store):
    entries = read(store, "Das Meer hat die Küste zerklüftet.", *declined("zerklüftet"), times=9)
    assert ("VERB", "learned") not in standing(entries).values()
    entries = read(store, "Es beginnt sie zu zerklüften.", "Dann zerklüftet es die Küste.", times=9)
    assert standing(entries) == {"zerklüften": ("VERB", "learned")}


def test_an_adjective_is_compared_unless_something_speaks_against_it(store):
    entries = read(store, *declined("knuffig"), *declined("elfjährig"))
    assert "knuffigste" in inflection.forms(entries["knuffig"].lexeme)
    assert "elfjährigste" not in inflection.forms(entries["elfjährig"].lexeme)


@pytest.mark.parametrize(
    "sentence",
    [
        "Er kam mit den höhern Beamten.",
        "Wir sehen die eu-ropäische Katze.",
        "Sie kennt ebendiese Katze.",
        "Er hat sichs überlegt.",
        "Sie kamen zu vieren.",
        "Sie macht sich das zunutze.",
    ],
)
def test_variants_of_listed_words_and_lone_forms_get_no_entry(store, sentence):
    assert read(store, sentence, times=12) == {}


def test_an_acronym_in_an_adjective_keeps_its_capitals(store):
    entries = read(store, *declined("EU-kritisch"), "Das will die EU.")
    assert set(entries) == {"EU-kritisch"}
    assert "EU-kritische" in entries["EU-kritisch"].observed


def test_a_ranked_superlative_is_its_own_lemma_and_is_not_compared(store):
    entries = read(store, *declined("zweitwichtigst"))
    assert {lemma: e.lexeme.classes for lemma, e in entries.items()} == {
        "zweitwichtigst": ("a:attributive:none",)
    }


def test_a_verb_in_ieren_has_no_particle_that_nothing_shows(store):
    sentences = "Wir wollen sie animieren.", "Er animiert sie.", "Er hat sie animiert."
    assert read(store, *sentences)["animieren"].lexeme.classes == ("v:weak:no-ge",)


def test_a_negated_adverb_is_an_adverb(store):
    entries = read(store, "Das tut er ungern.", "Sie kommt ungerne mit.")
    assert standing(entries)["ungern"] == ("ADV", "learned")


def test_an_unseen_adverb_is_guessed_by_its_suffix(store, capsys):
    assert main(["--store", str(store.path), "lookup", "kistenweise"]) in (0, 1)
    assert "adverb; guess" in capsys.readouterr().out.splitlines()[1]
