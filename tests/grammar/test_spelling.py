import pytest

from wortwerk.grammar.spelling import modern_spellings, umlauted, without_umlaut


@pytest.mark.parametrize(
    "pair", ["Haus Häus", "Saal Säl", "Apfel Äpfel", "Bahnhof Bahnhöf", "Mutter Mütter"]
)
def test_the_last_full_vowel_takes_the_umlaut(pair):
    plain, changed = pair.split()
    assert umlauted(plain) == changed
    assert plain in without_umlaut(changed)


@pytest.mark.parametrize("stem", ["Tisch", "Freund", "Tür", "Hausdieb"])
def test_some_stems_take_no_umlaut(stem):
    assert umlauted(stem) is None


@pytest.mark.parametrize(
    "pair",
    ["Fluß Fluss", "Strasse Straße", "Schiffahrt Schifffahrt", "Schloßstrasse Schlossstraße"],
)
def test_old_and_swiss_spellings_lead_to_todays(pair):
    old, modern = pair.split()
    assert modern in modern_spellings(old)
    assert old not in modern_spellings(old)


def test_the_number_of_spellings_is_bounded():
    assert modern_spellings("Haus") == []
    assert len(modern_spellings("Fluß" * 40)) < 40
