import pytest

from wortwerk.grammar.lexeme import Lexeme
from wortwerk.grammar.seed import fullforms
from wortwerk.grammar.seed.fullforms import Row
from wortwerk.grammar.seed.induction import classes_for, induce


def rows(lemma, *cells):
    """A cell reads "Häuser Nom Plur Neut"; the gender may be left out."""
    for form, *values in map(str.split, cells):
        pairs = zip(("Case", "Number", "Gender"), values, strict=False)
        yield Row(form, lemma, "NOUN", "|".join(map("=".join, pairs)))


def induced(table):
    return [(lexeme.lemma, *lexeme.classes) for lexeme in induce(table).lexemes]


@pytest.mark.parametrize(
    ("lemma", "gender", "genitives", "plurals", "classes"),
    [
        ("Abend", "m", "Abends", "Abende", "m1"),
        ("Autor", "m", "Autors", "Autoren", "m9"),
        ("Name", "m", "Namens", "Namen", "m7a"),
        ("Mensch", "m", "Menschen", "Menschen", "m8"),
        ("Nachbar", "m", "Nachbarn Nachbars", "Nachbarn", "m7w m10"),
        ("Typ", "m", "Typs Typen", "Typen", "m9 m8"),
        ("Greif", "m", "Greifs Greifen", "Greife Greifen", "m1 m8"),
        ("Bär", "m", "Bären Bärs", "Bären Bäre", "m8 m1"),
        ("Herz", "n", "Herzens Herzes", "Herzen", "n:ens:en n25"),
        ("Wort", "n", "Wortes Worts", "Wörter Worte", "n22 n20"),
        ("Lexikon", "n", "Lexikons", "Lexika", "n:s:on/a"),
        ("Werkstatt", "f", "Werkstatt", "Werkstätten", "f:-:¨en"),
        ("Obst", "n", "Obstes", "", "n:es:none"),
        ("Kunde", "m", "", "Kunden", "m7w"),
        ("Zeugnis", "n", "", "Zeugnisse", "n27"),
    ],
)
def test_genitives_and_plurals_give_the_classes(lemma, gender, genitives, plurals, classes):
    assert classes_for(lemma, gender, plurals.split(), genitives.split()) == classes.split()


def test_induction_undoes_the_full_form_table(small_seed):
    adjectival = [Lexeme("Alte", "NOUN", (name,)) for name in ("m7", "f19", "n26")]
    lexemes = sorted([*small_seed, *adjectival], key=lambda lexeme: lexeme.key)
    found = induce(row for lexeme in lexemes for row in fullforms.rows(lexeme))
    assert (found.lexemes, found.unfit) == (lexemes, [])


def test_an_adjectival_lemma_ends_in_e():
    official = ("Beamter Nom Sing Masc", "Beamten Gen Sing Masc", "Beamte Nom Plur Masc")
    assert induced(rows("Beamter", *official)) == [("Beamte", "m7")]
    assert induced(rows("Deutsche", "Deutschen Gen Sing Neut")) == [("Deutsche", "n:adj:none")]


def test_a_table_may_join_cases_and_give_its_plurals_no_gender():
    table = rows("Haus", "Hauses Gen Sing Neut", "Häuser Acc,Gen,Nom Plur")
    assert induced(table) == [("Haus", "n22")]


def test_what_fits_no_class_is_reported_and_the_rest_is_kept():
    found = induce(
        [
            *rows("Mensch", "Mensch Nom Sing Masc", "Leute Nom Plur Masc"),
            *rows("Haus", "Häusern Dat Plur Neut"),
            *rows("Ding", "Ding Nom Sing"),
            *rows("Tür", "Türen Nom Plur Fem"),
            Row("und", "und", "CCONJ", "_"),
        ]
    )
    assert found.lexemes == [Lexeme("Tür", "NOUN", ("f17",))]
    assert list(map(str, found.unfit)) == [
        "Mensch: no ending leads to the plural Leute",
        "Haus: its nominative plural is missing",
        "Ding: it has no gender, and is not its own plural",
    ]


@pytest.mark.parametrize("third", ["analysiert", "hinterfragt"])
def test_a_verb_that_only_starts_like_a_particle_gets_none(third):
    lemma = third[:-1] + "en"
    found = induce([Row(form, lemma, "VERB", "_") for form in (lemma, third, third + "e")])
    assert found.lexemes == [Lexeme(lemma, "VERB", ("v:weak:no-ge",))]
