import random
import textwrap
import unicodedata

import pytest

from wortwerk.grammar.text.paragraphs import LONGEST_PARAGRAPH, paragraphs

FIRST = (
    "Die Größe der Auflage überrascht selbst die Fachleute, die seit vielen Jahren über den Markt "
    "für Bücher schreiben und dabei schon manches gesehen haben. Nun wird nachgedruckt."
)
TEXT = f"{FIRST}\n\nEin Haus steht leer."


@pytest.mark.parametrize(
    "saved",
    [
        TEXT,
        TEXT.replace("\n", "\r\n"),
        TEXT.replace("\n", "\r"),
        TEXT.replace("\n\n", "\n"),
        TEXT.replace("\n\n", " \n\t\n\n "),
        TEXT.replace(" ", "\xa0 "),
        "\ufeff" + TEXT.replace("ch", "c\xad\u200b\x00h"),
        TEXT.replace("fl", "ﬂ").replace("st", "ſt"),
        TEXT.replace("Auflage", "Auf\xad\nlage"),
        TEXT.replace(FIRST, textwrap.fill(FIRST, 40)),
        unicodedata.normalize("NFD", TEXT),
    ],
)
def test_the_way_of_saving_changes_nothing(saved):
    assert paragraphs(saved) == [FIRST, "Ein Haus steht leer."]


@pytest.mark.parametrize("width", [30, 60, 72, 100])
def test_wrapped_lines_without_blank_lines_are_one_paragraph(width):
    assert paragraphs(textwrap.fill(FIRST, width)) == [FIRST]


@pytest.mark.parametrize("lines", [["Es regnet.", "Wir bleiben hier."], ["Haus", "Baum", "Tür"]])
def test_lines_that_are_not_wrapped_stay_apart(lines):
    assert paragraphs("\n".join(lines)) == lines


@pytest.mark.parametrize(
    ("divided", "joined"),
    [
        ("Kraft-\nwerk", "Kraftwerk"),
        ("E-\nMail", "E-Mail"),
        ("US-\namerikanisch", "US-amerikanisch"),
        ("Ein-\nund Ausfuhr", "Ein- und Ausfuhr"),
        ("Ein-\nbzw. Ausfuhr", "Ein- bzw. Ausfuhr"),
        ("so -\noder so", "so - oder so"),
    ],
)
def test_divided_words(divided, joined):
    assert paragraphs(f"{divided}\n\nEnde") == [joined, "Ende"]


@pytest.mark.parametrize("unit", ["Ein Haus steht leer. ", "ohne Punkt ", "x"])
def test_an_endless_line_is_cut_without_loss(unit):
    text = (unit * (3 * LONGEST_PARAGRAPH // len(unit) + 5)).strip()
    pieces = paragraphs(text)
    assert max(map(len, pieces)) <= LONGEST_PARAGRAPH
    assert all(piece.endswith(unit.split()[-1]) for piece in pieces) or "." not in unit
    assert (" " if " " in unit else "").join(pieces) == text


def test_normalising_twice_changes_nothing():
    rng = random.Random(2)
    for _ in range(1000):
        for paragraph in paragraphs("".join(rng.choices("aA- \n\r\t\xad\u0308ſ\ud800\x1b", k=15))):
            assert paragraphs(paragraph) == [paragraph] == [" ".join(paragraph.split())]
            assert paragraph.isprintable()
