import random

import pytest

from wortwerk.grammar.inflection import ShapeError, fits, forms, lemmas, paradigm, readings, table
from wortwerk.grammar.inflection.noun_classes import NAMED_CLASSES, UnknownClassError, noun_class
from wortwerk.grammar.lexeme import Lexeme

# The class; nominative, genitive, dative and accusative singular; the same in the plural.
PARADIGMS = """
m1 Tag Tags/Tages Tag Tag | Tage Tage Tagen Tage
m1 König Königs König König | Könige Könige Königen Könige
m1a Bus Busses Bus Bus | Busse Busse Bussen Busse
m2 Bach Bachs/Baches Bach Bach | Bäche Bäche Bächen Bäche
m2 Baum Baums/Baumes Baum Baum | Bäume Bäume Bäumen Bäume
m2 Saal Saals/Saales Saal Saal | Säle Säle Sälen Säle
m2 Arzt Arzts/Arztes Arzt Arzt | Ärzte Ärzte Ärzten Ärzte
m2 Fluss Flusses Fluss Fluss | Flüsse Flüsse Flüssen Flüsse
m3 Wald Walds/Waldes Wald Wald | Wälder Wälder Wäldern Wälder
m3a Leib Leibs/Leibes Leib Leib | Leiber Leiber Leibern Leiber
m4 Deckel Deckels Deckel Deckel | Deckel Deckel Deckeln Deckel
m4 Wagen Wagens Wagen Wagen | Wagen Wagen Wagen Wagen
m5 Vater Vaters Vater Vater | Väter Väter Vätern Väter
m5 Garten Gartens Garten Garten | Gärten Gärten Gärten Gärten
m6 Gummi Gummis Gummi Gummi | Gummis Gummis Gummis Gummis
m7 Rote/Roter Roten Roten/Rotem Roten | Rote/Roten Roten/Roter Roten Rote/Roten
m7w Kunde Kunden Kunden Kunden | Kunden Kunden Kunden Kunden
m7a Gedanke Gedankens Gedanken Gedanken | Gedanken Gedanken Gedanken Gedanken
m8 Mensch Menschen Menschen Menschen | Menschen Menschen Menschen Menschen
m9 Staat Staats/Staates Staat Staat | Staaten Staaten Staaten Staaten
m9 Autor Autors Autor Autor | Autoren Autoren Autoren Autoren
m10 Konsul Konsuls Konsul Konsul | Konsuln Konsuln Konsuln Konsuln
m11 Zyklus Zyklus Zyklus Zyklus | Zyklen Zyklen Zyklen Zyklen
f12 Drangsal Drangsal Drangsal Drangsal | Drangsale Drangsale Drangsalen Drangsale
f13 Kenntnis Kenntnis Kenntnis Kenntnis | Kenntnisse Kenntnisse Kenntnissen Kenntnisse
f14 Nacht Nacht Nacht Nacht | Nächte Nächte Nächten Nächte
f14a Mutter Mutter Mutter Mutter | Mütter Mütter Müttern Mütter
f15 Kamera Kamera Kamera Kamera | Kameras Kameras Kameras Kameras
f15a Firma Firma Firma Firma | Firmen Firmen Firmen Firmen
f16 Blume Blume Blume Blume | Blumen Blumen Blumen Blumen
f17 Zahl Zahl Zahl Zahl | Zahlen Zahlen Zahlen Zahlen
f18 Ärztin Ärztin Ärztin Ärztin | Ärztinnen Ärztinnen Ärztinnen Ärztinnen
f19 Alte Alten/Alter Alten/Alter Alte | Alte/Alten Alten/Alter Alten Alte/Alten
n20 Schaf Schafs/Schafes Schaf Schaf | Schafe Schafe Schafen Schafe
n20a Floß Floßes Floß Floß | Flöße Flöße Flößen Flöße
n21 Feld Felds/Feldes Feld Feld | Felder Felder Feldern Felder
n22 Dorf Dorfs/Dorfes Dorf Dorf | Dörfer Dörfer Dörfern Dörfer
n22 Haus Hauses Haus Haus | Häuser Häuser Häusern Häuser
n23 Fenster Fensters Fenster Fenster | Fenster Fenster Fenstern Fenster
n23 Gebirge Gebirges Gebirge Gebirge | Gebirge Gebirge Gebirgen Gebirge
n23a Kloster Klosters Kloster Kloster | Klöster Klöster Klöstern Klöster
n24 Auto Autos Auto Auto | Autos Autos Autos Autos
n25 Bett Betts/Bettes Bett Bett | Betten Betten Betten Betten
n26 Junge/Junges Jungen Jungen/Jungem Junge/Junges | Junge/Jungen Jungen/Junger Jungen Junge/Jungen
n27 Zeugnis Zeugnisses Zeugnis Zeugnis | Zeugnisse Zeugnisse Zeugnissen Zeugnisse
n28 Datum Datums Datum Datum | Daten Daten Daten Daten
n28a Drama Dramas Drama Drama | Dramen Dramen Dramen Dramen
n29 Maximum Maximums Maximum Maximum | Maxima Maxima Maxima Maxima
n30 Auge Auges Auge Auge | Augen Augen Augen Augen
n31 Privileg Privilegs/Privileges Privileg Privileg | Privilegien Privilegien Privilegien \
Privilegien
n:es:none Obst Obsts/Obstes Obst Obst |
n:adj:none Gute/Gutes Guten Guten/Gutem Gute/Gutes |
pl | Leute Leute Leuten Leute
pl | Ferien Ferien Ferien Ferien
m:-:- Status Status Status Status | Status Status Status Status
n:ens:en Herz Herzens Herzen/Herz Herz | Herzen Herzen Herzen Herzen
m:n:en Herr Herrn Herrn Herrn | Herren Herren Herren Herren
f:-:¨en Werkstatt Werkstatt Werkstatt Werkstatt | Werkstätten Werkstätten Werkstätten Werkstätten
m:es:ten Bau Baus/Baues Bau Bau | Bauten Bauten Bauten Bauten
f:-:is/en Dosis Dosis Dosis Dosis | Dosen Dosen Dosen Dosen
n:s:on/a Lexikon Lexikons Lexikon Lexikon | Lexika Lexika Lexika Lexika
m:-:us/i Modus Modus Modus Modus | Modi Modi Modi Modi
n:s:o/en Konto Kontos Konto Konto | Konten Konten Konten Konten
n:-:us/en Virus Virus Virus Virus | Viren Viren Viren Viren
m:es:mann/leute Seemann Seemanns/Seemannes Seemann Seemann | Seeleute Seeleute Seeleuten Seeleute
name Berlin Berlins Berlin Berlin |
""".strip().splitlines()


def example(line):
    name, first, *_ = line.replace("|", "").split()
    return first.split("/")[0], name


@pytest.mark.parametrize("line", PARADIGMS, ids=lambda line: "-".join(example(line)))
def test_a_class_generates_its_whole_paradigm(line):
    lemma, name = example(line)
    cells = paradigm(lemma, name)
    singular, plural = (
        ["/".join(options) for cell, options in cells.items() if cell.number == number]
        for number in ("sg", "pl")
    )
    assert " ".join([name, *singular, "|", *plural]) == line


def test_every_named_class_has_a_paradigm_above():
    assert len(NAMED_CLASSES.keys() - {"m7w"}) == 39
    assert NAMED_CLASSES.keys() <= {example(line)[1] for line in PARADIGMS}


@pytest.mark.parametrize("name", sorted({example(line)[1] for line in PARADIGMS}))
def test_analysis_undoes_generation_and_claims_nothing_else(name):
    draw = random.Random(name)
    onsets = ["B", "Schl", "Qu", "Haustr", "E-Mail-K", ""]
    vowels = ["a", "aa", "au", "o", "oo", "u", "ei", "ie", "ü"]
    codas = ["ch", "ß", "ss", "tz", "l", "nd", "m"]
    own = example(next(line for line in PARADIGMS if example(line)[1] == name))[0]
    endings = ["", "", "e", "el", "er", "en", "us", "um", "a", own[-2:], own[-4:].lower()]
    words = ("".join(map(draw.choice, (onsets, vowels, codas, endings))) for _ in range(150))
    fitting = [word[0].upper() + word[1:] for word in words if fits(word, name)]
    assert fitting
    for lemma in fitting:
        for form in forms(Lexeme(lemma, "NOUN", (name,))):
            found = lemmas(form, name)
            assert lemma in found
            assert all(form in forms(Lexeme(other, "NOUN", (name,))) for other in found)


def test_the_dative_e_is_understood_but_not_generated():
    house = Lexeme("Haus", "NOUN", ("n22",))
    assert table(house)["sg", "dat"] == ("Haus",)
    assert readings(house, "Hause") == [("sg", "dat")]


def test_several_classes_give_several_plurals():
    assert table(Lexeme("Wort", "NOUN", ("n22", "n20")))["pl", "dat"] == ("Wörtern", "Worten")


@pytest.mark.parametrize(("lemma", "name"), [("Tisch", "m2"), ("Haus", "n28")])
def test_a_class_refuses_a_lemma_of_another_shape(lemma, name):
    assert not fits(lemma, name)
    with pytest.raises(ShapeError, match=lemma):
        paradigm(lemma, name)


def test_a_class_spelled_by_its_parts_takes_its_classic_name():
    assert noun_class("n:es:¨er").name == "n22"


@pytest.mark.parametrize("name", ["m99", "", "x:s:e", "m:q:e", "m:adj:e", "m:s:adj"])
def test_an_unknown_class_is_refused(name):
    with pytest.raises(UnknownClassError):
        noun_class(name)


@pytest.mark.parametrize(("name", "genitive"), [("AIDS", "AIDS"), ("DAX", "DAX"), ("IBM", "IBMs")])
def test_a_name_in_a_sibilant_takes_no_s_in_any_letter_case(name, genitive):
    assert list(paradigm(name, "name").values())[1] == (genitive,)
