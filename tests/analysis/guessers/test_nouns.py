import pytest

from wortwerk.analysis.guessers.nouns import by_head
from wortwerk.grammar import compounds
from wortwerk.grammar.inflection import forms
from wortwerk.grammar.lexeme import Lexeme

NOUNS = "Tor n20, Haus n22, Schule f16, Schiff n20, Fahrt f17, Arbeit f17, Hilfe f16, Kraft f14"
LEXEMES = [Lexeme(lemma, "NOUN", (name,)) for lemma, name in map(str.split, NOUNS.split(","))]


def listed(word):
    return [lexeme for lexeme in LEXEMES if word in map(str.lower, forms(lexeme))]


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
def test_the_head_gives_lemma_and_class(word, lemma, name):
    assert [guess.lexeme for guess in by_head(word, listed)] == [Lexeme(lemma, "NOUN", (name,))]


def test_the_first_part_must_be_made_of_words():
    assert ("direk", "tor") in compounds.cuts("direktor")
    assert by_head("Direktor", listed) == []


def test_a_long_head_counts_for_less_after_an_unknown_first_part():
    assert by_head("Blorfschule", listed)[0].confidence < by_head("Torschule", listed)[0].confidence
