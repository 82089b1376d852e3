import pytest

from wortwerk.analysis.guessers.nouns import by_head
from wortwerk.grammar import compounds
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.pipeline.learn.seeding import create_store

NOUNS = "Tor n20, Haus n22, Schule f16, Schiff n20, Fahrt f17, Arbeit f17, Hilfe f16, Kraft f14"
LEXEMES = [Lexeme(lemma, "NOUN", (name,), 8) for lemma, name in map(str.split, NOUNS.split(","))]


@pytest.fixture(scope="module")
def guess(tmp_path_factory):
    with create_store(tmp_path_factory.mktemp("store"), LEXEMES) as store, store.read() as view:
        yield lambda word: by_head(view, word)


@pytest.mark.parametrize(
    ("word", "lemma", "name"),
    [
        ("Haustor", "Haustor", "n20"),
        ("Schulhäusern", "Schulhaus", "n22"),
        ("Schiffahrt", "Schifffahrt", "f17"),
        ("Arbeitskräfte", "Arbeitskraft", "f14"),
        ("Hilfskraft", "Hilfskraft", "f14"),
        ("Vorhaus", "Vorhaus", "n22"),
        ("Hilfsschulhaustore", "Hilfsschulhaustor", "n20"),
        ("CO2-Häuser", "CO2-Haus", "n22"),
    ],
)
def test_the_head_gives_lemma_and_class(guess, word, lemma, name):
    assert [found.lexeme for found in guess(word)] == [Lexeme(lemma, "NOUN", (name,))]


def test_the_first_part_must_be_made_of_words(guess):
    assert ("direk", "tor") in compounds.cuts("direktor")
    assert guess("Direktor") == []


def test_a_long_head_counts_for_less_after_an_unknown_first_part(guess):
    assert guess("Blorfschule")[0].confidence < guess("Torschule")[0].confidence
